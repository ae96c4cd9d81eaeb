package io.robroc.io;

/**
 * The text in which the R package and robroc of one version exchange data frames, losing nothing.
 * After {@link #MAGIC} come a line of names, one of types and one for each row, with tabs between
 * the cells. A type is {@code number}, {@code numbers} with commas between them, {@code count},
 * {@code flag} or {@code text}, and after {@code text} any levels in order, each behind a comma.
 * After {@code number} or {@code coded}, which is text too, come any codes and their labels in
 * turn. Numbers are hexadecimal, text starts with an apostrophe, and an empty cell is missing.
 */
public final class Frames {
  public static final String MAGIC = "robroc-frame\n";

  private Frames() {}

  public static String escape(String text) {
    return "'"
        + text.replace("%", "%25")
            .replace("\t", "%09")
            .replace("\n", "%0A")
            .replace("\r", "%0D")
            .replace(",", "%2C");
  }

  public static String unescape(String cell) {
    return cell.substring(1)
        .replace("%2C", ",")
        .replace("%0D", "\r")
        .replace("%0A", "\n")
        .replace("%09", "\t")
        .replace("%25", "%");
  }
}
