package io.robroc.io.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.robroc.io.Cursor;
import io.robroc.settings.Decimals;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** CSV copies of tables. Tasks write the lines of each part, and the driver joins them. */
final class CsvExport {
  static final long MAX_ROWS = 5_000_000;

  private CsvExport() {}

  /** The lines of one Parquet part. */
  static List<Part> convert(Part part, Workspace workspace) throws IOException {
    try (Cursor<@Nullable Object[]> rows = PartRows.of(part, workspace.hadoop().value()).rows()) {
      return convert(TableLayout.table(part.folder()), rows.iterator(), workspace);
    }
  }

  static List<Part> convert(String table, Iterator<@Nullable Object[]> rows, Workspace workspace) {
    String file = fileName(table);
    return workspace.write(
        writer -> {
          while (rows.hasNext()) {
            StringJoiner line = new StringJoiner(",", "", "\n");
            for (Object value : rows.next()) {
              line.add(value == null ? "" : cell(value));
            }
            writer.nextLine(file, "csv").write(line.toString().getBytes(StandardCharsets.UTF_8));
          }
        });
  }

  private static String cell(Object value) {
    if (value instanceof double[] list) {
      return Arrays.stream(list)
          .mapToObj(CsvExport::number)
          .collect(Collectors.joining(",", "\"[", "]\""));
    }
    return value instanceof Double number
        ? number(number)
        : value instanceof String words ? text(words) : value.toString();
  }

  static String fileName(String table) {
    return table + ".csv";
  }

  static byte[] header(List<String> names) {
    return names.stream()
        .map(CsvExport::text)
        .collect(Collectors.joining(",", "", "\n"))
        .getBytes(StandardCharsets.UTF_8);
  }

  /** A leading apostrophe keeps a spreadsheet from running text as a formula. */
  private static String text(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Decimals.parse(text).isEmpty();
    String inert = formula ? "'" + text : text;
    return StringUtils.containsAny(inert, ",;\t\"\r\n")
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }

  /** Jackson finds the digits several times faster than Java 17 does. */
  private static String number(double value) {
    return Decimals.tidy(NumberOutput.toString(value, true));
  }
}
