package io.robroc.io.output;

import static java.util.Objects.requireNonNull;

import io.robroc.io.Location;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Tells Parquet's writer how to store rows of cells. */
final class ParquetRows extends WriteSupport<@Nullable Object[]> {
  /** A task has a writer open for every table, and each holds a row group in memory. */
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private final List<Column> columns;
  private @Nullable RecordConsumer consumer;

  private ParquetRows(List<Column> columns) {
    this.columns = columns;
  }

  static ParquetWriter<@Nullable Object[]> open(Table table, Location file, Configuration hadoop)
      throws IOException {
    return new Builder(new Target(file), table.columns())
        .withConf(hadoop)
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withRowGroupSize(ROW_GROUP_BYTES)
        .build();
  }

  @Override
  @SuppressWarnings("deprecation") // Its replacement is not in the Parquet of Spark 3.5.
  public WriteContext init(Configuration hadoop) {
    List<Type> fields = columns.stream().map(ParquetRows::field).toList();
    return new WriteContext(new MessageType("robroc", fields), Map.of());
  }

  private static Type field(Column column) {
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

  @Override
  public void prepareForWrite(RecordConsumer recordConsumer) {
    consumer = recordConsumer;
  }

  @Override
  public void write(@Nullable Object[] cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    RecordConsumer out = requireNonNull(consumer);
    out.startMessage();
    for (int j = 0; j < cells.length; j++) {
      Object cell = cells[j];
      if (cell != null && !(cell instanceof Double number && number.isNaN())) {
        Column column = columns.get(j);
        out.startField(column.name(), j);
        switch (column.type()) {
          case TEXT -> out.addBinary(Binary.fromString((String) cell));
          case DOUBLE -> out.addDouble((Double) cell);
          case LONG -> out.addLong(((Number) cell).longValue());
          case BOOLEAN -> out.addBoolean((Boolean) cell);
          case DOUBLES -> writeList(out, (double[]) cell);
        }
        out.endField(column.name(), j);
      }
    }
    out.endMessage();
  }

  private static void writeList(RecordConsumer out, double[] values) {
    out.startGroup();
    out.startField("list", 0);
    for (double value : values) {
      out.startGroup();
      out.startField("element", 0);
      out.addDouble(value);
      out.endField("element", 0);
      out.endGroup();
    }
    out.endField("list", 0);
    out.endGroup();
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final List<Column> columns;

    Builder(OutputFile file, List<Column> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // As above.
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration hadoop) {
      return new ParquetRows(columns);
    }
  }

  /** Parquet's own Hadoop file would leave a hidden checksum file beside each part. */
  private record Target(Location file) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) throws IOException {
      return HadoopStreams.wrap(file.fileSystem().create(file.path(), false));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) throws IOException {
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
