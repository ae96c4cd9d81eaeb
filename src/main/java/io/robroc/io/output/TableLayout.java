package io.robroc.io.output;

/** A table is a folder of Parquet files. */
public final class TableLayout {
  public static final String EXTENSION = ".parquet";

  private TableLayout() {}

  public static String folder(String table) {
    return table + EXTENSION;
  }

  public static String table(String folder) {
    return folder.replace(EXTENSION, "");
  }
}
