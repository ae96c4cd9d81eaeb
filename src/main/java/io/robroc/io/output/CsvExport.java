package io.robroc.io.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.robroc.settings.Decimals;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.jspecify.annotations.Nullable;

/** CSV copies of tables. Tasks write the lines of each part, and the driver joins them. */
final class CsvExport {
  static final long MAX_ROWS = 5_000_000;

  private CsvExport() {}

  /** The lines of one Parquet part. */
  static Part convert(TableLayout table, Part part, Workspace workspace) throws IOException {
    try (PartWriter writer = workspace.newWriter();
        ParquetReader<Group> reader =
            ParquetReader.builder(new GroupReadSupport(), new Path(part.path()))
                .withConf(workspace.hadoop().value())
                .build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        writeLine(writer, table.name(), cells(table, row));
      }
      return writer.finish().get(0);
    }
  }

  /** The lines of rows whose cells are null, doubles or text. */
  static List<Part> convert(String table, Iterator<@Nullable Object[]> rows, Workspace workspace) {
    return workspace.write(
        writer -> {
          while (rows.hasNext()) {
            writeLine(writer, table, Stream.of(rows.next()).map(CsvExport::cell).toList());
          }
        });
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    return value instanceof Double number ? number(number) : text(value.toString());
  }

  private static void writeLine(PartWriter writer, String table, List<String> cells)
      throws IOException {
    writer.nextLine(fileName(table), "csv").write(line(cells));
  }

  static String fileName(String table) {
    return table + ".csv";
  }

  static byte[] header(List<String> names) {
    return line(names.stream().map(CsvExport::text).toList());
  }

  /** A leading apostrophe keeps a spreadsheet from running text as a formula. */
  private static String text(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Decimals.parse(text).isEmpty();
    String inert = formula ? "'" + text : text;
    return inert.chars().anyMatch(c -> ",;\t\"\r\n".indexOf(c) >= 0)
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }

  /** Jackson finds the digits several times faster than Java 17 does. */
  private static String number(double value) {
    return Decimals.tidy(NumberOutput.toString(value, true));
  }

  private static byte[] line(List<String> cells) {
    return (String.join(",", cells) + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private static List<String> cells(TableLayout table, Group row) {
    List<String> cells = new ArrayList<>();
    for (int j = 0; j < table.fields().size(); j++) {
      cells.add(
          row.getFieldRepetitionCount(j) == 0
              ? ""
              : switch (table.fields().get(j).type()) {
                case TEXT -> text(row.getString(j, 0));
                case DOUBLE -> number(row.getDouble(j, 0));
                case LONG, BOOLEAN -> row.getValueToString(j, 0);
                case DOUBLES -> list(row.getGroup(j, 0));
              });
    }
    return cells;
  }

  private static String list(Group list) {
    StringJoiner text = new StringJoiner(",", "\"[", "]\"");
    for (int i = 0; i < list.getFieldRepetitionCount(0); i++) {
      text.add(number(list.getGroup(0, i).getDouble(0, 0)));
    }
    return text.toString();
  }
}
