package io.robroc.io.input.files;

import static java.util.Objects.requireNonNull;

import io.robroc.io.Location;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the files in folders that hold a table's rows, and not those that only lie there. */
final class FolderWalk {
  private static final Pattern UNFINISHED =
      Pattern.compile("(.+)\\.(_COPYING_|crdownload|filepart)");
  private static final Pattern NO_DATA =
      Pattern.compile(
          "\\..*|~\\$.*|Thumbs\\.db|desktop\\.ini|.*_\\$folder\\$|_(SUCCESS|(common_|spark_)?metadata|started_|committed_).*");

  private final FileSystem fileSystem;
  private final Map<Path, Optional<StreamLog>> logs = new HashMap<>();
  private final Map<Path, CommitMarks> marks = new HashMap<>();
  private final Map<String, List<String>> skipped = new TreeMap<>();

  FolderWalk(FileSystem fileSystem) {
    this.fileSystem = fileSystem;
  }

  /** The given files, and those anywhere in the given folders. */
  List<FileStatus> filesIn(List<FileStatus> entries) throws IOException {
    List<FileStatus> files = new ArrayList<>();
    for (FileStatus entry : entries) {
      Path path = entry.getPath();
      collect(
          entry,
          entry.isDirectory() && !isInner(path) ? Optional.empty() : logAbove(path.getParent()),
          files);
    }
    return files;
  }

  List<Problem> notes() {
    return skipped.entrySet().stream()
        .map(
            why ->
                Problem.warning(
                    "files_skipped",
                    "skipped " + Wording.list(why.getValue()) + ", " + why.getKey() + "."))
        .toList();
  }

  /** Whether a folder may be part of a table whose log lies further up. */
  private static boolean isInner(Path folder) {
    return folder.getName().contains("=") || folder.getName().equals("data");
  }

  private Optional<StreamLog> logAbove(Path folder) throws IOException {
    if (!logs.containsKey(folder)) {
      Optional<StreamLog> own = logIn(folder, List.of(fileSystem.listStatus(folder)));
      logs.put(folder, own.isEmpty() && isInner(folder) ? logAbove(folder.getParent()) : own);
    }
    return requireNonNull(logs.get(folder));
  }

  private Optional<StreamLog> logIn(Path folder, List<FileStatus> children) throws IOException {
    for (FileStatus child : children) {
      ManagedTables.refuse(fileSystem, child);
    }
    return children.stream().anyMatch(child -> child.getPath().getName().equals(StreamLog.FOLDER))
        ? Optional.of(StreamLog.read(new Location(fileSystem, folder)))
        : Optional.empty();
  }

  private void collect(FileStatus entry, Optional<StreamLog> log, List<FileStatus> files)
      throws IOException {
    Path path = entry.getPath();
    if (NO_DATA.matcher(path.getName()).matches()) {
      return;
    }
    if (!entry.isDirectory()) {
      if (holdsRows(path, log)) {
        files.add(entry);
      }
      return;
    }
    List<FileStatus> children = Stream.of(fileSystem.listStatus(path)).sorted().toList();
    Optional<StreamLog> own = logIn(path, children);
    int before = files.size();
    for (FileStatus child : children) {
      if (Location.isHidden(child.getPath())
          && !NO_DATA.matcher(child.getPath().getName()).matches()) {
        skip(child.getPath(), "since a name that starts with _ marks no data or an unfinished job");
      } else {
        collect(child, own.or(() -> log), files);
      }
    }
    own.ifPresent(whole -> whole.requireAllAmong(files.subList(before, files.size())));
  }

  private boolean holdsRows(Path file, Optional<StreamLog> log) throws IOException {
    Matcher unfinished = UNFINISHED.matcher(file.getName());
    if (unfinished.matches()) {
      if (!new Location(fileSystem, file).sibling(unfinished.group(1)).exists()) {
        throw new InputException(
            "unreadable_input",
            "--input has "
                + Wording.quote(file.getName())
                + ", a copy that is not finished. Wait for it, copy the file again, or remove it.");
      }
      skip(file, "left by an interrupted copy");
      return false;
    }
    if (log.isPresent() && !log.get().names().contains(file.getName())) {
      skip(file, "which " + StreamLog.FOLDER + " does not list as committed");
      return false;
    }
    if (CommitMarks.mayConcern(file) && marksIn(file.getParent()).hides(file.getName())) {
      skip(file, "which Databricks has not committed, or has replaced");
      return false;
    }
    return true;
  }

  private CommitMarks marksIn(Path folder) throws IOException {
    if (!marks.containsKey(folder)) {
      marks.put(folder, CommitMarks.read(new Location(fileSystem, folder)));
    }
    return requireNonNull(marks.get(folder));
  }

  private void skip(Path path, String why) {
    skipped.computeIfAbsent(why, unused -> new ArrayList<>()).add(path.getName());
  }
}
