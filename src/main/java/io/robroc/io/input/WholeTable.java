package io.robroc.io.input;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Every column of an input, as it is stored.
 *
 * @param schema the input's own columns
 * @param rows those under names that are safe in SQL, and perhaps more after them
 */
public record WholeTable(StructType schema, Dataset<Row> rows, WholeTable.CellReader cells) {
  /** Gives the cells of the used columns from rows of the whole table. */
  public interface CellReader extends Serializable {
    CellBatch read(List<Row> rows);
  }

  /** With columns named c0, c1 and so on, so that no name of the user's is ever parsed as SQL. */
  public static Dataset<Row> byPosition(Dataset<Row> table) {
    return table.toDF(
        IntStream.range(0, table.columns().length).mapToObj(j -> "c" + j).toArray(String[]::new));
  }
}
