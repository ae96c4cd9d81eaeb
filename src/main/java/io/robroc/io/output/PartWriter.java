package io.robroc.io.output;

import io.robroc.io.Location;
import io.robroc.table.Field;
import io.robroc.table.Table;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** One task's share of every table, written side by side in a single pass over its results. */
public final class PartWriter implements Table.Sink, Closeable {
  private final Location folder;
  private final String attempt;
  private final Configuration hadoop;
  private final Map<String, Open<ParquetRows>> tables = new TreeMap<>();
  private final Map<String, Open<OutputStream>> lines = new TreeMap<>();

  PartWriter(Location folder, String attempt, Configuration hadoop) {
    this.folder = folder;
    this.attempt = attempt;
    this.hadoop = hadoop;
  }

  @Override
  public <R> void write(Table<R> table, R row) {
    try {
      Open<ParquetRows> open = open(table);
      @Nullable Object[] cells = table.cells(row);
      open.writer.write(cells);
      open.memory.add(cells);
      open.rows++;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Before a table's first row, says which columns of other files come in front of its own. */
  public void lead(Table<?> table, ParquetRows.Copied copied) throws IOException {
    open(table, copied);
  }

  /** Copies those columns from a row group, whose rows are the ones written since the last. */
  public void copy(
      Table<?> table, SeekableInputStream source, long rows, List<ColumnChunkMetaData> chunks)
      throws IOException {
    open(table).writer.copy(source, rows, chunks);
  }

  /** Makes the table's file though it may get no rows, so that readers find its columns. */
  public void touch(Table<?> table) throws IOException {
    open(table);
  }

  /** The stream to write one more line of text to, for the given folder or file of the result. */
  public OutputStream nextLine(String name, String extension) throws IOException {
    Open<OutputStream> open = lines.get(name);
    if (open == null) {
      Location file = folder.child(attempt + "-" + name);
      open = new Open<>(name, extension, file, file.create(), List.of());
      lines.put(name, open);
    }
    open.rows++;
    return open.writer;
  }

  /** Closes the files and lists them. */
  public List<Part> finish() throws IOException {
    List<Part> parts = all().stream().map(Open::part).toList();
    close();
    return parts;
  }

  @Override
  public void close() throws IOException {
    List<Open<?>> files = all();
    tables.clear();
    lines.clear();
    for (Open<?> open : files) {
      open.writer.close();
    }
  }

  private List<Open<?>> all() {
    return Stream.<Open<?>>concat(tables.values().stream(), lines.values().stream()).toList();
  }

  private Open<ParquetRows> open(Table<?> table) throws IOException {
    return open(table, ParquetRows.Copied.NOTHING);
  }

  private Open<ParquetRows> open(Table<?> table, ParquetRows.Copied copied) throws IOException {
    Open<ParquetRows> open = tables.get(table.name());
    if (open == null) {
      Location file = folder.child(attempt + "-" + TableLayout.folder(table.name()));
      open =
          new Open<>(
              TableLayout.folder(table.name()),
              "parquet",
              file,
              new ParquetRows(
                  file.fileSystem().create(file.path(), false), copied, table.fields(), hadoop),
              copied.fields().isEmpty() ? table.fields() : List.of());
      tables.put(table.name(), open);
    }
    return open;
  }

  private static final class Open<W extends Closeable> {
    private final String folder;
    private final String extension;
    private final Location file;
    private final W writer;
    private final Part.Memory memory;
    private long rows;

    Open(String folder, String extension, Location file, W writer, List<Field> remembered) {
      memory = new Part.Memory(remembered);
      this.folder = folder;
      this.extension = extension;
      this.file = file;
      this.writer = writer;
    }

    Part part() {
      return new Part(folder, extension, file.path().toString(), rows, memory);
    }
  }
}
