package io.robroc.io.input;

import io.robroc.problem.InputException;
import io.robroc.text.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/** Some columns of the row groups in a range of one Parquet file. */
final class ParquetBatches implements Iterator<CellBatch> {
  private final ParquetFileReader file;
  private final List<String> names;
  private final MessageType wanted;
  private List<ColumnReader> readers = List.of();
  private long left;
  private boolean finished;

  ParquetBatches(FileRange range, List<String> names, Configuration hadoop) throws IOException {
    Path path = new Path(range.file());
    this.names = names;
    file =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(path, hadoop),
            HadoopReadOptions.builder(hadoop)
                .withRange(range.start(), range.start() + range.length())
                .build());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) unused -> close());
    MessageType schema = file.getFileMetaData().getSchema();
    for (String name : names) {
      if (!schema.containsField(name) || !isPlain(schema.getType(name))) {
        throw new InputException(
            "different_headers",
            Wording.quote(path.getName())
                + " lacks the column "
                + Wording.quote(name)
                + " of the first file, or has another type for it. Make the files alike, or choose"
                + " some with a glob.");
      }
    }
    wanted =
        new MessageType(schema.getName(), names.stream().distinct().map(schema::getType).toList());
    file.setRequestedSchema(wanted);
  }

  /** Whether its values mean what they say: no date, decimal or unsigned number. */
  static boolean isPlain(Type type) {
    if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
      return false;
    }
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE, FLOAT, BOOLEAN -> true;
      case INT32, INT64 ->
          meaning == null
              || (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer
                  && integer.isSigned());
      case BINARY -> meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation;
      default -> false;
    };
  }

  @Override
  public boolean hasNext() {
    try {
      while (left == 0 && !finished) {
        PageReadStore pages = file.readNextRowGroup();
        if (pages == null) {
          close();
        } else {
          ColumnReadStoreImpl store =
              new ColumnReadStoreImpl(
                  pages,
                  new GroupRecordConverter(wanted).getRootConverter(),
                  wanted,
                  file.getFileMetaData().getCreatedBy());
          readers = wanted.getColumns().stream().map(store::getColumnReader).toList();
          left = pages.getRowCount();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return left > 0;
  }

  @Override
  public CellBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int size = (int) Math.min(left, CellBatch.ROWS);
    left -= size;
    List<CellColumn> columns = readers.stream().map(reader -> read(reader, size)).toList();
    return new CellBatch(
        names.stream().map(name -> columns.get(wanted.getFieldIndex(name))).toList());
  }

  private static CellColumn read(ColumnReader reader, int size) {
    PrimitiveTypeName type = reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
    int present = reader.getDescriptor().getMaxDefinitionLevel();
    if (type == PrimitiveTypeName.DOUBLE) {
      double[] values = new double[size];
      for (int i = 0; i < size; i++, reader.consume()) {
        values[i] = reader.getCurrentDefinitionLevel() == present ? reader.getDouble() : Double.NaN;
      }
      return new CellColumn.Doubles(values);
    }
    if (type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64) {
      return integers(reader, size, type == PrimitiveTypeName.INT64);
    }
    CellColumn.Coded stored =
        CellColumn.Coded.of(
            size,
            row -> {
              Object value =
                  reader.getCurrentDefinitionLevel() < present
                      ? null
                      : switch (type) {
                        case FLOAT -> reader.getFloat();
                        case BOOLEAN -> reader.getBoolean();
                        default -> reader.getBinary().copy();
                      };
              reader.consume();
              return value;
            });
    return new CellColumn.Coded(
        stored.codes(),
        Stream.of(stored.cells())
            .map(
                value ->
                    Cells.ofTyped(
                        value instanceof Binary bytes ? bytes.toStringUsingUTF8() : value))
            .toArray());
  }

  private static CellColumn integers(ColumnReader reader, int size, boolean wide) {
    int present = reader.getDescriptor().getMaxDefinitionLevel();
    long[] values = new long[size];
    BitSet missing = new BitSet();
    for (int i = 0; i < size; i++, reader.consume()) {
      if (reader.getCurrentDefinitionLevel() < present) {
        missing.set(i);
      } else {
        values[i] = wide ? reader.getLong() : reader.getInteger();
      }
    }
    return new CellColumn.Longs(values, missing);
  }

  private void close() {
    try {
      if (!finished) {
        finished = true;
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
