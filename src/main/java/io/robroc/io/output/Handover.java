package io.robroc.io.output;

import io.robroc.io.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;

/**
 * Puts a finished result in its place. Wherever the process dies, a folder that has {@code
 * run.json} is whole, and an earlier result is whole in its own folder or in {@code
 * NAME.earlier-...}.
 */
record Handover(Location staged, Location target) {
  /** File systems that rename a folder in one step. Object stores copy it file by file. */
  private static final Set<String> ATOMIC = Set.of("file", "hdfs", "viewfs", "webhdfs");

  void run() throws IOException {
    // In plain sight and outside the scratch folder, in case the process dies.
    String name = target.path().getName() + ".earlier-" + UUID.randomUUID();
    Location earlier = isInPlace() ? target.child(name) : target.sibling(name);
    if (!isInPlace() && ATOMIC.contains(target.path().toUri().getScheme())) {
      byRenaming(earlier);
    } else {
      fileByFile(earlier);
    }
    earlier.child(RunRecord.FILE).delete();
    earlier.delete();
  }

  private boolean isInPlace() {
    return staged.path().toString().startsWith(target.path() + "/");
  }

  private void byRenaming(Location earlier) throws IOException {
    target.fileSystem().mkdirs(target.path().getParent());
    if (target.exists()) {
      target.moveTo(earlier);
    }
    try {
      staged.moveTo(target);
    } catch (IOException e) {
      if (earlier.exists()) {
        earlier.moveTo(target);
      }
      throw e;
    }
  }

  private void fileByFile(Location earlier) throws IOException {
    if (target.child(RunRecord.FILE).exists()) {
      transfer(target, earlier, Handover::copy);
      // Its list of files stays, so that a later run knows the remains as robroc's.
      target.child(RunRecord.UNFINISHED).delete();
      target.child(RunRecord.FILE).moveTo(target.child(RunRecord.UNFINISHED));
    }
    List<String> remains = recordLast(target);
    raiseBarriers(target, remains);
    for (String name : remains) {
      target.child(name).delete();
    }
    lowerBarriers(target, remains);
    if (isInPlace()) {
      for (FileStatus entry : target.list()) {
        if (!OutputGuard.isWork(entry) && !entry.getPath().equals(earlier.path())) {
          target.child(entry.getPath().getName()).delete();
        }
      }
    } else {
      target.delete();
    }
    copy(staged.child(RunRecord.FILE), target.child(RunRecord.UNFINISHED));
    transfer(staged, target, Location::moveTo);
    target.child(RunRecord.UNFINISHED).delete();
  }

  private interface Way {
    void carry(Location from, Location to) throws IOException;
  }

  private static void transfer(Location from, Location to, Way way) throws IOException {
    List<String> names = recordLast(from);
    raiseBarriers(to, names);
    for (String name : names) {
      if (name.equals(RunRecord.FILE)) {
        lowerBarriers(to, names);
      }
      if (from.child(name).exists()) {
        to.fileSystem().mkdirs(to.child(name).path().getParent());
        way.carry(from.child(name), to.child(name));
      }
    }
  }

  private static void raiseBarriers(Location folder, List<String> files) throws IOException {
    for (Location barrier : barriers(folder, files)) {
      if (!barrier.exists()) {
        try (OutputStream out = barrier.create()) {
          out.write(
              "robroc has not finished moving this table.\n".getBytes(StandardCharsets.UTF_8));
        }
      }
    }
  }

  private static void lowerBarriers(Location folder, List<String> files) throws IOException {
    for (Location barrier : barriers(folder, files)) {
      barrier.delete();
    }
  }

  private static List<Location> barriers(Location folder, List<String> files) {
    return files.stream()
        .flatMap(name -> RunRecord.barrierOf(name).stream())
        .distinct()
        .map(folder::child)
        .toList();
  }

  private static List<String> recordLast(Location folder) throws IOException {
    return RunRecord.files(folder).stream()
        .filter(
            name -> !name.equals(RunRecord.UNFINISHED) && !name.endsWith("/" + RunRecord.BARRIER))
        .sorted(Comparator.comparing(RunRecord.FILE::equals).thenComparing(Object::toString))
        .toList();
  }

  /** An object appears only once it has been written whole. */
  private static void copy(Location from, Location to) throws IOException {
    FileUtil.copy(
        from.fileSystem(),
        from.path(),
        to.fileSystem(),
        to.path(),
        false,
        from.fileSystem().getConf());
  }
}
