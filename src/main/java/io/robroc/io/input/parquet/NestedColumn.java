package io.robroc.io.input.parquet;

import io.robroc.io.input.cells.CellColumn;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A column of lists or records, which Parquet's own reader assembles. Its cells are text. */
final class NestedColumn implements ParquetBatches.Reader {
  private final RecordReader<Group> records;

  NestedColumn(Type type, PageReadStore pages) {
    MessageType schema = new MessageType("row", type);
    records =
        new ColumnIOFactory()
            .getColumnIO(schema)
            .getRecordReader(pages, new GroupRecordConverter(schema));
  }

  @Override
  public CellColumn read(int size) {
    return CellColumn.Coded.of(size, row -> field(records.read(), 0));
  }

  private static @Nullable String field(Group group, int field) {
    List<String> items =
        IntStream.range(0, group.getFieldRepetitionCount(field))
            .mapToObj(k -> item(group, field, k))
            .toList();
    return group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)
        ? items.toString()
        : items.isEmpty() ? null : items.get(0);
  }

  private static String item(Group group, int field, int index) {
    Type type = group.getType().getType(field);
    if (type.isPrimitive()) {
      Object stored =
          switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32 -> group.getInteger(field, index);
            case INT64 -> group.getLong(field, index);
            case INT96 -> group.getInt96(field, index);
            case BINARY, FIXED_LEN_BYTE_ARRAY -> group.getBinary(field, index);
            default -> group.getValueToString(field, index);
          };
      return ParquetCells.value(stored, type.asPrimitiveType()).toString();
    }
    Group inner = group.getGroup(field, index);
    List<String> fields =
        IntStream.range(0, inner.getType().getFieldCount())
            .mapToObj(j -> String.valueOf(field(inner, j)))
            .toList();
    // A list wraps its items twice.
    boolean wraps =
        fields.size() == 1
            && (type.getLogicalTypeAnnotation() != null
                || type.isRepetition(Type.Repetition.REPEATED));
    return wraps ? fields.get(0) : "{" + String.join(", ", fields) + "}";
  }
}
