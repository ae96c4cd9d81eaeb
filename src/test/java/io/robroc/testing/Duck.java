package io.robroc.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads results with DuckDB, which shares no code with the writer. */
public final class Duck {

  /** Opening a database takes longer than most queries do. */
  private static final Connection CONNECTION = connect();

  private Duck() {}

  private static Connection connect() {
    try {
      return DriverManager.getConnection("jdbc:duckdb:");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<Map<String, Object>> query(String sql) {
    try (Statement statement = CONNECTION.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<Map<String, Object>> rows = new ArrayList<>();
      while (result.next()) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int j = 1; j <= result.getMetaData().getColumnCount(); j++) {
          row.put(result.getMetaData().getColumnLabel(j), result.getObject(j));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  /** Writes a query's rows as a CSV or Parquet file, or as a partitioned Parquet folder. */
  public static void copy(String query, Path target, String options) {
    try (Statement statement = CONNECTION.createStatement()) {
      statement.execute(
          "COPY ("
              + query
              + ") TO '"
              + target
              + "' (FORMAT "
              + (target.toString().endsWith(".csv") ? "csv" : "parquet")
              + options
              + ")");
    } catch (SQLException e) {
      throw new IllegalStateException(query, e);
    }
  }

  public static List<Map<String, Object>> csv(Path file) {
    return query("SELECT * FROM " + csvSource(file));
  }

  public static String csvSource(Path file) {
    return "read_csv('" + file + "', header = true, auto_type_candidates = ['DOUBLE', 'VARCHAR'])";
  }

  public static double number(Map<String, Object> row, String column) {
    return ((Number) row.get(column)).doubleValue();
  }
}
