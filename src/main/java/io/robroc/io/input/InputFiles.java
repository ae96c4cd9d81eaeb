package io.robroc.io.input;

import io.robroc.io.Location;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files that {@code --input} stands for.
 *
 * @param roots the files and folders that it matches
 * @param files all visible, non-empty files in those, sorted by path
 */
public record InputFiles(
    String input, FileSystem fileSystem, List<Path> roots, List<FileStatus> files) {

  static InputFiles find(String input, Configuration hadoop) throws IOException {
    Location location = Location.parse("--input", input, hadoop);
    FileSystem fileSystem = location.fileSystem();
    // A name that exists is taken as it is, though it may have brackets.
    FileStatus[] matches =
        location.exists()
            ? new FileStatus[] {fileSystem.getFileStatus(location.path())}
            : fileSystem.globStatus(location.path(), path -> !Location.isHidden(path));
    if (matches == null || matches.length == 0) {
      throw new InputException(
          "missing_input", "--input " + Wording.quote(input) + " does not exist. Check the path.");
    }
    List<FileStatus> files = new ArrayList<>();
    for (FileStatus match : matches) {
      collect(fileSystem, match, files);
    }
    if (files.isEmpty()) {
      throw new InputException(
          "empty_input", "--input " + Wording.quote(input) + " is empty. Check the path.");
    }
    Collections.sort(files);
    List<Path> roots = Stream.of(matches).map(FileStatus::getPath).toList();
    return new InputFiles(input, fileSystem, roots, files);
  }

  public List<String> names() {
    return files.stream().map(file -> file.getPath().toString()).toList();
  }

  /** Whether folders such as {@code site=A} hold the values of columns. */
  public boolean arePartitioned() {
    return files.stream().anyMatch(file -> file.getPath().getParent().getName().contains("="));
  }

  private static void collect(FileSystem fileSystem, FileStatus entry, List<FileStatus> files)
      throws IOException {
    if (entry.isDirectory()) {
      for (FileStatus child :
          fileSystem.listStatus(entry.getPath(), path -> !Location.isHidden(path))) {
        collect(fileSystem, child, files);
      }
    } else if (entry.getLen() > 0) {
      files.add(entry);
    }
  }
}
