package io.robroc.io;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.parquet.column.statistics.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * This machine's files, through Java alone. Hadoop's own class starts a process for each
 * permission, needs {@code winutils} on Windows, and asks for a login that Java 24 has removed.
 */
public final class LocalFiles extends RawLocalFileSystem {
  static final LocalFiles INSTANCE = new LocalFiles();

  private static final long BLOCK_BYTES = 32L << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  static {
    // Hadoop does this only for the file systems in its cache.
    Runtime.getRuntime().addShutdownHook(new Thread(INSTANCE::processDeleteOnExit));
  }

  /** The same as Spark must be given it, by the key {@code fs.file.impl}. */
  public static final class ForSpark extends LocalFileSystem {
    public ForSpark() {
      super(new LocalFiles());
    }
  }

  LocalFiles() {
    setConf(new Configuration(false));
    statistics = new Statistics("file");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    File file = pathToFile(path);
    if (!file.exists()) {
      throw new FileNotFoundException("File " + path + " does not exist");
    }
    return new FileStatus(
        file.length(),
        file.isDirectory(),
        1,
        BLOCK_BYTES,
        file.lastModified(),
        makeQualified(path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    FileStatus own = getFileStatus(path);
    if (!own.isDirectory()) {
      return new FileStatus[] {own};
    }
    String[] names = pathToFile(path).list();
    if (names == null) {
      throw new IOException(path + ": permission denied");
    }
    List<FileStatus> entries = new ArrayList<>();
    for (String name : names) {
      Path entry = new Location(this, path).child(name).path();
      try {
        entries.add(getFileStatus(entry));
      } catch (FileNotFoundException gone) {
        // It has gone since the listing, or is a link that leads nowhere.
      }
    }
    return entries.toArray(FileStatus[]::new);
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
    return create(path, overwrite, BUFFER_BYTES, (short) 1, BLOCK_BYTES, null);
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, @Nullable FsPermission permission) throws IOException {
    return new FileOutputStream(pathToFile(path), append);
  }

  @Override
  protected boolean mkOneDirWithMode(Path path, File folder, @Nullable FsPermission permission) {
    return folder.mkdir();
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** It never follows a link. */
  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    java.nio.file.Path root = pathToFile(path).toPath();
    if (recursive && Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : Objects.requireNonNullElse(root.toFile().list(), new String[0])) {
        delete(new Location(this, path).child(name).path(), true);
      }
    }
    return root.toFile().delete();
  }
}
