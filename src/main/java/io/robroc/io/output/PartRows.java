package io.robroc.io.output;

import io.robroc.io.Cursor;
import io.robroc.io.Location;
import io.robroc.table.Field;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file that robroc wrote, with their cells as it was given them. */
record PartRows(List<Field> fields, Cursor<@Nullable Object[]> rows) {

  static PartRows of(Part part, Configuration hadoop) throws IOException {
    Optional<PartRows> known = part.memory().recall();
    if (known.isPresent()) {
      return known.get();
    }
    ParquetFileReader file =
        ParquetFileReader.open(
            Location.of(new Path(part.path()), hadoop).asParquet(),
            HadoopReadOptions.builder(hadoop).build());
    MessageType schema = file.getFileMetaData().getSchema();
    List<Field> fields =
        schema.getFields().stream()
            .map(column -> new Field(column.getName(), type(column)))
            .toList();
    Cursor<@Nullable Object[]> rows =
        Cursor.concat(
            file.getRowGroups(),
            block -> {
              RecordReader<Group> groups =
                  new ColumnIOFactory()
                      .getColumnIO(schema)
                      .getRecordReader(file.readNextRowGroup(), new GroupRecordConverter(schema));
              return Cursor.over(
                  LongStream.range(0, block.getRowCount())
                      .mapToObj(row -> cells(fields, groups.read()))
                      .iterator());
            });
    return new PartRows(fields, rows.closing(file));
  }

  private static Field.Type type(Type column) {
    if (!column.isPrimitive()) {
      return Field.Type.DOUBLES;
    }
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE -> Field.Type.DOUBLE;
      case INT64 -> Field.Type.LONG;
      case BOOLEAN -> Field.Type.BOOLEAN;
      default -> Field.Type.TEXT;
    };
  }

  private static @Nullable Object[] cells(List<Field> fields, Group row) {
    @Nullable Object[] cells = new Object[fields.size()];
    for (int j = 0; j < cells.length; j++) {
      cells[j] =
          row.getFieldRepetitionCount(j) == 0
              ? null
              : switch (fields.get(j).type()) {
                case TEXT -> row.getValueToString(j, 0);
                case DOUBLE -> row.getDouble(j, 0);
                case LONG -> row.getLong(j, 0);
                case BOOLEAN -> row.getBoolean(j, 0);
                case DOUBLES -> numbers(row.getGroup(j, 0));
              };
    }
    return cells;
  }

  private static double[] numbers(Group list) {
    return IntStream.range(0, list.getFieldRepetitionCount(0))
        .mapToDouble(i -> list.getGroup(0, i).getDouble(0, 0))
        .toArray();
  }
}
