package io.robroc.io.input.parquet;

import io.robroc.io.Cursor;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.CellColumn;
import io.robroc.io.input.FileRange;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/** Some columns of the row groups in a range of one Parquet file. */
final class ParquetBatches implements Cursor<CellBatch> {
  private final ParquetFileReader file;
  private final List<String> names;
  private final MessageType wanted;
  private final List<ParquetColumn> readers = new ArrayList<>();
  private long left;

  ParquetBatches(FileRange range, List<String> names, Configuration hadoop) throws IOException {
    Path path = new Path(range.file());
    this.names = names;
    file = open(range, hadoop);

    MessageType schema = file.getFileMetaData().getSchema();
    for (String name : names) {
      if (!schema.containsField(name) || !isPlain(schema.getType(name))) {
        file.close();
        throw new InputException(
            "different_headers",
            String.format(
                "%s lacks the column %s of the first file, or has another type for it. Make the"
                    + " files alike, or choose some with a glob.",
                Wording.quote(path.getName()), Wording.quote(name)));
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
  public @Nullable CellBatch next() throws IOException {
    while (left == 0) {
      PageReadStore pages = file.readNextRowGroup();
      if (pages == null) {
        return null;
      }
      readers.clear();
      for (ColumnDescriptor column : wanted.getColumns()) {
        readers.add(new ParquetColumn(column, pages.getPageReader(column)));
      }
      left = pages.getRowCount();
    }
    int size = (int) Math.min(left, CellBatch.ROWS);
    left -= size;
    List<CellColumn> columns = new ArrayList<>();
    for (ParquetColumn reader : readers) {
      columns.add(reader.read(size));
    }
    return new CellBatch(
        names.stream().map(name -> columns.get(wanted.getFieldIndex(name))).toList());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
