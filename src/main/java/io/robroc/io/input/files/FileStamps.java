package io.robroc.io.input.files;

import io.robroc.io.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The lengths and times of some files, to tell later whether any has been rewritten. */
public record FileStamps(Map<Path, List<Long>> stamps, Configuration hadoop) {
  public static FileStamps ofListed(List<FileStatus> files, Configuration hadoop) {
    return new FileStamps(
        files.stream()
            .collect(
                Collectors.toMap(FileStatus::getPath, FileStamps::stamp, (first, again) -> first)),
        hadoop);
  }

  /** Of files, or of the folders that hold them, as Hive names its tables'. */
  public static FileStamps of(List<Path> paths, Configuration hadoop) throws IOException {
    Set<Path> wanted = new HashSet<>(paths);
    List<FileStatus> found = new ArrayList<>();
    Map<Path, List<Path>> byFolder = paths.stream().collect(Collectors.groupingBy(Path::getParent));
    for (Map.Entry<Path, List<Path>> inFolder : byFolder.entrySet()) {
      // A listing is cheaper than many statuses, but a lone file's folder may be vast or closed.
      List<Path> own = inFolder.getValue();
      Location listed = Location.of(own.size() == 1 ? own.get(0) : inFolder.getKey(), hadoop);
      if (listed.exists()) {
        (own.size() == 1
                ? List.of(listed.fileSystem().getFileStatus(listed.path()))
                : listed.list())
            .stream().filter(file -> wanted.contains(file.getPath())).forEach(found::add);
      }
    }
    return ofListed(found, hadoop);
  }

  /** Files that have come beside them do not count, since those are never read. */
  public boolean areCurrent() {
    try {
      return of(List.copyOf(stamps.keySet()), hadoop).stamps.equals(stamps);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Long> stamp(FileStatus file) {
    return List.of(file.getLen(), file.getModificationTime());
  }
}
