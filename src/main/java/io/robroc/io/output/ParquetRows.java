package io.robroc.io.output;

import static java.util.Objects.requireNonNull;

import io.robroc.table.Field;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of cells to a Parquet file, perhaps after columns that it copies from other files.
 */
public final class ParquetRows implements Closeable {
  /** A task has a writer open for every table, and each holds a row group in memory. */
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private final List<Field> columns;
  private final MessageType own;
  private final MessageType whole;
  private final Map<String, String> metadata;
  private final ParquetProperties properties;
  private final CodecFactory codecs;
  private final ParquetFileWriter file;
  private @Nullable RowGroup group;

  /** The columns of another file, and what of its metadata goes with them. */
  public record Copied(List<Type> fields, Map<String, String> metadata) {
    static final Copied NOTHING = new Copied(List.of(), Map.of());
  }

  ParquetRows(FSDataOutputStream target, Copied copied, List<Field> columns, Configuration hadoop)
      throws IOException {
    this.columns = columns;
    metadata = copied.metadata();
    own = new MessageType("robroc", columns.stream().map(ParquetRows::field).toList());
    whole =
        new MessageType(
            "robroc", Stream.concat(copied.fields().stream(), own.getFields().stream()).toList());
    ParquetProperties.Builder encodings = ParquetProperties.builder();
    // Seeking each number in a dictionary took a fifth of the time of many small fits.
    columns.stream()
        .filter(column -> column.type() == Field.Type.DOUBLE)
        .forEach(column -> encodings.withDictionaryEncoding(column.name(), false));
    properties = encodings.build();
    codecs = new CodecFactory(hadoop, properties.getPageSizeThreshold());
    file =
        new ParquetFileWriter(
            new Target(target),
            whole,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            properties.getColumnIndexTruncateLength(),
            properties.getStatisticsTruncateLength(),
            properties.getPageWriteChecksumEnabled());
    file.start();
  }

  private static Type field(Field column) {
    String name = column.name();
    return switch (column.type()) {
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(name);
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case LONG -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case DOUBLES -> Types.optionalList().requiredElement(PrimitiveTypeName.DOUBLE).named(name);
    };
  }

  /** A cell for each column that is not copied. */
  void write(@Nullable Object[] cells) throws IOException {
    RowGroup open = group == null ? new RowGroup() : group;
    group = open;
    open.add(cells);
    if (open.rows % 1024 == 0 && !copies() && open.store.getBufferedSize() > ROW_GROUP_BYTES) {
      file.startBlock(open.rows);
      endGroup(open);
    }
  }

  /** Puts a stored row group beside the rows that were written since the last one. */
  void copy(SeekableInputStream source, long rows, List<ColumnChunkMetaData> chunks)
      throws IOException {
    RowGroup open = requireNonNull(group);
    if (open.rows != rows) {
      throw new IllegalStateException(open.rows + " rows beside " + rows);
    }
    file.startBlock(open.rows);
    for (ColumnChunkMetaData chunk : chunks) {
      file.appendColumnChunk(
          whole.getColumnDescription(chunk.getPath().toArray()), source, chunk, null, null, null);
    }
    endGroup(open);
  }

  @Override
  public void close() throws IOException {
    RowGroup open = group;
    if (open != null && !copies()) {
      file.startBlock(open.rows);
      endGroup(open);
    }
    file.end(metadata);
    codecs.release();
  }

  private boolean copies() {
    return whole.getFieldCount() > own.getFieldCount();
  }

  private void endGroup(RowGroup open) throws IOException {
    group = null;
    open.store.flush();
    open.pages.flushToFileWriter(file);
    open.store.close();
    file.endBlock();
  }

  /** The pages that wait in memory. */
  private final class RowGroup {
    private final ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            codecs.getCompressor(CompressionCodecName.SNAPPY),
            own,
            properties.getAllocator(),
            properties.getColumnIndexTruncateLength());
    private final ColumnWriteStore store = properties.newColumnWriteStore(own, pages);
    private final ColumnWriter[] writers =
        own.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
    private final Field.Type[] types = columns.stream().map(Field::type).toArray(Field.Type[]::new);

    /** Neighbouring rows often repeat a text, which is then encoded once. */
    private final String[] lastTexts = new String[writers.length];

    private final Binary[] lastBytes = new Binary[writers.length];
    private long rows;

    /** The numbers after a value are its levels of repetition and definition. */
    void add(@Nullable Object[] cells) {
      for (int j = 0; j < writers.length; j++) {
        Object cell = cells[j];
        if (cell == null) {
          writers[j].writeNull(0, 0);
        } else {
          add(j, cell);
        }
      }
      store.endRecord();
      rows++;
    }

    private void add(int column, Object cell) {
      ColumnWriter writer = writers[column];
      switch (types[column]) {
        case TEXT -> writer.write(encoded(column, (String) cell), 0, 1);
        case DOUBLE -> writer.write((double) (Double) cell, 0, 1);
        case LONG -> writer.write(((Number) cell).longValue(), 0, 1);
        case BOOLEAN -> writer.write((boolean) (Boolean) cell, 0, 1);
        case DOUBLES -> addList(writer, (double[]) cell);
      }
    }

    private Binary encoded(int column, String text) {
      if (!text.equals(lastTexts[column])) {
        lastTexts[column] = text;
        lastBytes[column] = Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
      }
      return lastBytes[column];
    }

    private static void addList(ColumnWriter writer, double[] values) {
      if (values.length == 0) {
        writer.writeNull(0, 1);
      }
      for (int i = 0; i < values.length; i++) {
        writer.write(values[i], i == 0 ? 0 : 1, 2);
      }
    }
  }

  /** Parquet's own Hadoop file would leave a hidden checksum file beside each part. */
  private record Target(FSDataOutputStream stream) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return HadoopStreams.wrap(stream);
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return ROW_GROUP_BYTES;
    }
  }
}
