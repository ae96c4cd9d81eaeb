package io.robroc.io;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A fully qualified path with its file system. */
public record Location(FileSystem fileSystem, Path path) {

  public static final String TABLE = "table:";

  private static final int BUFFER_BYTES = 1 << 13;
  private static final String PARTIAL = ".partial-";

  /** Resolves the value of a flag: a local path or any Hadoop URI. */
  public static Location parse(String flag, String text, Configuration hadoop) {
    try {
      return of(hasScheme(text) ? new Path(text) : plain(text), hadoop);
    } catch (IOException | IllegalArgumentException | URISyntaxException e) {
      throw new InputException(
          "bad_path",
          String.format(
              "%s %s cannot be used: %s. Give a local path, or a URI whose file system Spark has a"
                  + " connector for.",
              flag, Wording.quote(text), e.getMessage()));
    }
  }

  /** Hadoop would take what precedes any colon for a scheme, as in results-12:30. */
  private static Path plain(String text) throws URISyntaxException {
    String name =
        Path.WINDOWS ? "/" + new File(text).getAbsolutePath().replace('\\', '/') : anchor(text);
    // A share on the network keeps its two slashes.
    return new Path(
        new URI(
            Path.WINDOWS ? "file" : null,
            null,
            name.replaceFirst("^///", "////").replaceFirst("(?<=.)/+$", ""),
            null));
  }

  public static Location of(Path path, Configuration hadoop) throws IOException {
    String scheme = path.toUri().getScheme();
    boolean local =
        (scheme == null ? hadoop.get("fs.defaultFS", "file:") : scheme + ":").startsWith("file:");
    FileSystem fileSystem = local ? LocalFiles.INSTANCE : path.getFileSystem(hadoop);
    return new Location(fileSystem, fileSystem.makeQualified(path));
  }

  /** The name in {@code table:NAME}; empty for a path. */
  public static Optional<String> tableIn(String text) {
    return text.startsWith(TABLE) ? Optional.of(text.substring(TABLE.length())) : Optional.empty();
  }

  /** One letter is a drive. */
  public static boolean hasScheme(String text) {
    return text.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  /** A path as Spark's readers must be given it, since they take every path for a glob. */
  public static String literal(Path path) {
    return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  /** Hadoop and Spark pass over names that start with a dot or an underscore. */
  public static boolean isHidden(Path path) {
    String name = path.getName();
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  public Location child(String name) {
    return new Location(fileSystem, new Path(path, new Path(null, null, anchor(name))));
  }

  public Location sibling(String name) {
    return new Location(fileSystem, path.getParent()).child(name);
  }

  /** For Parquet's library, whose own class would look for Hadoop's file system again. */
  public InputFile asParquet() throws IOException {
    long length = length();
    return new InputFile() {
      @Override
      public long getLength() {
        return length;
      }

      @Override
      public SeekableInputStream newStream() throws IOException {
        return HadoopStreams.wrap(fileSystem.open(path, BUFFER_BYTES));
      }
    };
  }

  public long length() throws IOException {
    return fileSystem.getFileStatus(path).getLen();
  }

  public byte[] readAll() throws IOException {
    try (InputStream stream = open()) {
      return stream.readAllBytes();
    }
  }

  /**
   * Writes a file that is whole if it is there at all. Nothing is deleted, so a twin never takes it
   * from a reader.
   */
  public void writeOnce(byte[] bytes) throws IOException {
    Location partial = sibling(PARTIAL + UUID.randomUUID());
    try (OutputStream stream = partial.create()) {
      stream.write(bytes);
    }
    try {
      if (!fileSystem.rename(partial.path, path) && !exists()) {
        throw new IOException("could not write " + path);
      }
    } finally {
      partial.delete();
    }
  }

  /** Whether it is what an interrupted {@link #writeOnce} left. */
  public static boolean isPartial(Path path) {
    return path.getName().startsWith(PARTIAL);
  }

  /** What a symbolic link leads to, or else itself. */
  public Location resolved() throws IOException {
    Optional<java.nio.file.Path> link = local().filter(Files::isSymbolicLink);
    return link.isEmpty()
        ? this
        : parse("the link", followed(link.get()).toString(), fileSystem.getConf());
  }

  private static java.nio.file.Path followed(java.nio.file.Path link) throws IOException {
    return Files.exists(link)
        ? link.toRealPath()
        : link.resolveSibling(Files.readSymbolicLink(link));
  }

  /**
   * Whether it is a folder that cannot be renamed: a volume's root, or one whose parent is
   * read-only.
   */
  public boolean isFixed() throws IOException {
    if (path.getParent() == null || !exists() || !fileSystem.getFileStatus(path).isDirectory()) {
      return false;
    }
    java.nio.file.Path own = local().orElse(null);
    if (own != null && !Files.getFileStore(own).equals(Files.getFileStore(own.resolve("..")))) {
      return true;
    }
    Location probe = sibling(PARTIAL + UUID.randomUUID());
    try {
      return !fileSystem.mkdirs(probe.path) || !fileSystem.delete(probe.path, true);
    } catch (IOException e) {
      return true;
    }
  }

  private Optional<java.nio.file.Path> local() {
    return Optional.of(path.toUri())
        .filter(uri -> "file".equals(uri.getScheme()))
        .map(uri -> new File(uri.getPath()).toPath());
  }

  public boolean exists() throws IOException {
    return fileSystem.exists(path);
  }

  public List<FileStatus> list() throws IOException {
    return Stream.of(fileSystem.listStatus(path)).sorted().toList();
  }

  public InputStream open() throws IOException {
    return fileSystem.open(path, BUFFER_BYTES);
  }

  /** Makes the folders above it too. */
  public OutputStream create() throws IOException {
    return fileSystem.create(path, false);
  }

  public void moveTo(Location target) throws IOException {
    if (target.exists() || !fileSystem.rename(path, target.path)) {
      throw new IOException("could not move " + path + " to " + target.path);
    }
  }

  public void delete() throws IOException {
    fileSystem.delete(path, true);
  }

  private static String anchor(String text) {
    return text.startsWith("/") ? text.replaceFirst("^/+", "/") : "./" + text;
  }
}
