package io.robroc.io.input.parquet;

import io.robroc.io.Cursor;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.files.FileRange;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Some columns of the row groups in a range of one Parquet file. */
final class ParquetBatches implements Cursor<CellBatch> {
  /** Of the columns of one row group that are read, which the library holds in memory. */
  private static final long MOST_GROUP_BYTES = Runtime.getRuntime().maxMemory() / 3;

  private final ParquetFileReader file;
  private final List<String> names;
  private final Map<String, @Nullable String> constants;
  private final MessageType wanted;
  private final Map<String, Reader> readers = new HashMap<>();
  private final Iterator<BlockMetaData> groups;
  private long left;
  private int rowsAtATime;

  /** One column of one row group. */
  interface Reader {
    CellColumn read(int size) throws IOException;
  }

  /**
   * A column that is among the constants has that value in every row. One that the file lacks has
   * none.
   */
  ParquetBatches(
      FileRange range,
      List<String> names,
      Map<String, @Nullable String> constants,
      Configuration hadoop)
      throws IOException {
    this.names = names;
    this.constants = constants;
    file = ParquetFiles.open(range, hadoop);
    MessageType schema = file.getFileMetaData().getSchema();
    wanted =
        new MessageType(
            schema.getName(),
            names.stream()
                .distinct()
                .filter(name -> schema.containsField(name) && !constants.containsKey(name))
                .map(schema::getType)
                .toList());
    file.setRequestedSchema(wanted);
    groups = file.getRowGroups().iterator();
  }

  static boolean isFlat(Type type) {
    return type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED);
  }

  @Override
  public @Nullable CellBatch next() throws IOException {
    while (left == 0) {
      if (!groups.hasNext()) {
        return null;
      }
      start(groups.next());
    }
    int size = (int) Math.min(left, rowsAtATime);
    left -= size;
    Map<String, CellColumn> columns = new HashMap<>();
    for (Map.Entry<String, Reader> reader : readers.entrySet()) {
      columns.put(reader.getKey(), reader.getValue().read(size));
    }
    return new CellBatch(
        names.stream()
            .map(
                name ->
                    columns.computeIfAbsent(
                        name,
                        absent ->
                            new CellColumn.Coded(
                                new int[size], new Object[] {constants.get(absent)})))
            .toList());
  }

  private void start(BlockMetaData group) throws IOException {
    left = group.getRowCount();
    DamagedFileException.unless(left >= 0, "a count of rows is negative");
    if (left == 0) {
      file.skipNextRowGroup();
      return;
    }
    List<ColumnChunkMetaData> chunks =
        group.getColumns().stream()
            .filter(chunk -> wanted.containsField(chunk.getPath().toArray()[0]))
            .toList();
    if (chunks.stream().mapToDouble(chunk -> Math.abs((double) chunk.getTotalSize())).sum()
        > MOST_GROUP_BYTES) {
      throw Limits.exceeded(
          "a row group of Parquet needs more than a third of Java's memory",
          "Write smaller row groups, or give Java more");
    }
    double rowBytes =
        16.0 * names.size()
            + chunks.stream().mapToDouble(ColumnChunkMetaData::getTotalUncompressedSize).sum()
                / (double) left;
    rowsAtATime = (int) Math.max(1, Math.min(CellBatch.ROWS, Limits.BATCH_BYTES / rowBytes));
    readers.clear();
    PageReadStore pages = file.readNextRowGroup();
    for (Type type : wanted.getFields()) {
      ColumnDescriptor column =
          isFlat(type) ? wanted.getColumnDescription(new String[] {type.getName()}) : null;
      readers.put(
          type.getName(),
          column == null
              ? new NestedColumn(type, pages)
              : new ParquetColumn(column, pages.getPageReader(column), rowsAtATime));
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
