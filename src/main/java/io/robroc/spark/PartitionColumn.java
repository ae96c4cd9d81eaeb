package io.robroc.spark;

import io.robroc.io.input.files.PartitionFolders;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The value that a row's partition folder gives to a column. */
final class PartitionColumn implements UDF1<String, @Nullable String> {
  private final String column;
  private final PartitionFolders folders;

  /** Of the last file, since its rows come together. */
  private String file = "";

  private Map<String, @Nullable String> values = Map.of();

  private PartitionColumn(String column, PartitionFolders folders) {
    this.column = column;
    this.folders = folders;
  }

  /** A file outside such a folder may have the column itself. */
  static Dataset<Row> addTo(Dataset<Row> rows, String column, PartitionFolders folders) {
    Column value =
        functions
            .udf(new PartitionColumn(column, folders), DataTypes.StringType)
            .apply(functions.input_file_name());
    return rows.withColumn(
        column,
        List.of(rows.columns()).contains(column)
            ? functions.coalesce(
                value, rows.col("`" + column.replace("`", "``") + "`").cast(DataTypes.StringType))
            : value);
  }

  @Override
  public @Nullable String call(String uri) {
    if (!uri.equals(file)) {
      values = folders.values(new Path(URI.create(uri)).toString());
      file = uri;
    }
    return values.get(column);
  }
}
