package io.robroc.io.input.files;

import io.robroc.io.Location;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files that {@code --input} stands for.
 *
 * @param files all that hold rows, sorted by path
 * @param notes on those that were passed over
 */
public record InputFiles(
    String input, PartitionFolders folders, List<FileStatus> files, List<Problem> notes) {

  public static InputFiles find(String input, Configuration hadoop) throws IOException {
    Location location = Location.parse("--input", input, hadoop);
    FileSystem fileSystem = location.fileSystem();
    // A name that exists is taken as it is, though it may have brackets.
    boolean exists = location.exists();
    FileStatus[] matches =
        exists
            ? new FileStatus[] {fileSystem.getFileStatus(location.path())}
            : fileSystem.globStatus(location.path(), path -> !Location.isHidden(path));
    if (matches == null || matches.length == 0) {
      throw new InputException(
          "missing_input", "--input " + Wording.quote(input) + " does not exist. Check the path.");
    }
    boolean single = exists && !matches[0].isDirectory();
    Path base =
        single
            ? location.path().getParent()
            : exists ? location.path() : aboveGlob(location.path());
    FolderWalk walk = new FolderWalk(fileSystem);
    List<FileStatus> files =
        (single ? List.of(matches) : walk.filesIn(List.of(matches)))
            .stream().filter(file -> file.getLen() > 0).sorted().toList();
    if (files.isEmpty()) {
      throw new InputException(
          "empty_input", "--input " + Wording.quote(input) + " is empty. Check the path.");
    }
    return new InputFiles(input, new PartitionFolders(base.toString()), files, walk.notes());
  }

  private static Path aboveGlob(Path glob) {
    Path base = glob.getParent();
    for (Path step = base; step != null; step = step.getParent()) {
      base = step.getName().matches(".*[*?\\[{].*") ? step.getParent() : base;
    }
    return base;
  }

  public List<String> names() {
    return files.stream().map(file -> file.getPath().toString()).toList();
  }

  /** For the faults of one of them. */
  public ReaderFaults faultsOf(String file) {
    return new ReaderFaults(input, files.size() == 1 ? "" : folders.shortName(file));
  }
}
