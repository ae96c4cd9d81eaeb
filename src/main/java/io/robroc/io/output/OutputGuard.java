package io.robroc.io.output;

import io.robroc.io.Location;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Decides whether a result may take the place of what is at {@code --output}. */
record OutputGuard(OutputRequest request, Location target) {
  /**
   * Starts the name of work in progress, which lies inside a folder that {@link Location#isFixed}.
   */
  static final String OWN = ".robroc-";

  /** What file browsers leave in a folder that was merely looked at. */
  private static final Set<String> LITTER = Set.of(".DS_Store", "Thumbs.db");

  void requireFree() throws IOException {
    if (!target.exists()) {
      return;
    }
    if (!target.fileSystem().getFileStatus(target.path()).isDirectory()) {
      throw refusal("exists and is a file. Name a new folder.");
    }
    boolean remains =
        target.child(RunRecord.UNFINISHED).exists() && !target.child(RunRecord.FILE).exists();
    if (!request.overwrite() && !remains && !target.list().stream().allMatch(OutputGuard::isWork)) {
      throw refusal("already exists. Name a new folder, or add --overwrite to replace a result.");
    }
    Optional<String> foreign = firstForeign(target, "", RunRecord.files(target));
    if (foreign.isPresent()) {
      throw refusal(
          "holds "
              + Wording.quote(foreign.get())
              + ", which is no part of a robroc result, so --overwrite will not replace it. Move"
              + " that away, or name a new folder.");
    }
  }

  void requireApartFrom(List<String> inputFiles) throws IOException {
    String inside = canonical(target.path()) + "/";
    for (String file : inputFiles) {
      if (canonical(new Path(file)).startsWith(inside)) {
        throw refusal("holds the input, which --overwrite would delete. Name another folder.");
      }
    }
  }

  InputException refusal(String rest) {
    return new InputException(
        "bad_output", "--output " + Wording.quote(request.path()) + " " + rest);
  }

  static boolean isWork(FileStatus entry) {
    return entry.getPath().getName().startsWith(OWN);
  }

  private static String canonical(Path path) throws IOException {
    return "file".equals(path.toUri().getScheme())
        ? new File(path.toUri().getPath()).getCanonicalPath()
        : path.toString();
  }

  private static Optional<String> firstForeign(Location folder, String prefix, Set<String> own)
      throws IOException {
    List<FileStatus> entries = folder.list();
    // The work of another run would go with a folder that is replaced.
    boolean stays =
        prefix.isEmpty() && entries.stream().anyMatch(OutputGuard::isWork) && folder.isFixed();
    for (FileStatus entry : entries.stream().filter(entry -> !stays || !isWork(entry)).toList()) {
      String name = entry.getPath().getName();
      String inner = prefix + name + "/";
      Optional<String> foreign = Optional.empty();
      if (entry.isDirectory() && own.stream().anyMatch(file -> file.startsWith(inner))) {
        foreign = firstForeign(folder.child(name), inner, own);
      } else if (entry.isDirectory() || !(own.contains(prefix + name) || LITTER.contains(name))) {
        foreign = Optional.of(prefix + name);
      }
      if (foreign.isPresent()) {
        return foreign;
      }
    }
    return Optional.empty();
  }
}
