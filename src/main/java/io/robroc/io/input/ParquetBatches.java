package io.robroc.io.input;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/** Some columns of the row groups in a range of one Parquet file. */
final class ParquetBatches implements Iterator<CellBatch> {
  private final ParquetFileReader file;
  private final List<String> names;
  private final MessageType wanted;
  private final List<ParquetColumn> readers = new ArrayList<>();
  private long left;
  private boolean finished;

  ParquetBatches(FileRange range, List<String> names, Configuration hadoop) throws IOException {
    Path path = new Path(range.file());
    this.names = names;
    file = open(range, hadoop);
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

  static ParquetFileReader open(FileRange range, Configuration hadoop) throws IOException {
    return ParquetFileReader.open(
        HadoopInputFile.fromPath(new Path(range.file()), hadoop),
        HadoopReadOptions.builder(hadoop)
            .withRange(range.start(), range.start() + range.length())
            .build());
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
          readers.clear();
          for (ColumnDescriptor column : wanted.getColumns()) {
            readers.add(new ParquetColumn(column, pages.getPageReader(column)));
          }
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
    List<CellColumn> columns = new ArrayList<>();
    try {
      for (ParquetColumn reader : readers) {
        columns.add(reader.read(size));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new CellBatch(
        names.stream().map(name -> columns.get(wanted.getFieldIndex(name))).toList());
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
