package io.robroc.io.output;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import io.robroc.io.Location;
import io.robroc.text.Decimals;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.jspecify.annotations.Nullable;

/** Copies a table's Parquet parts, in order, into one CSV file. */
final class CsvExport {
  static final long MAX_ROWS = 5_000_000;

  private CsvExport() {}

  static void write(Table table, List<Part> parts, Location target, Configuration hadoop)
      throws IOException {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setQuoteEscapingEnabled(true);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setQuotationTriggers('\r');
    settings.trimValues(false);
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(target.create(), StandardCharsets.UTF_8))) {
      CsvWriter csv = new CsvWriter(out, settings);
      csv.writeRow(table.columns().stream().map(c -> inert(c.name())).toArray(String[]::new));
      for (Part part : parts) {
        try (ParquetReader<Group> reader =
            ParquetReader.builder(new GroupReadSupport(), new Path(part.path()))
                .withConf(hadoop)
                .build()) {
          for (Group row = reader.read(); row != null; row = reader.read()) {
            csv.writeRow(cells(table, row));
          }
        }
      }
      csv.flush();
    }
  }

  private static @Nullable String[] cells(Table table, Group row) {
    @Nullable String[] cells = new String[table.columns().size()];
    for (int j = 0; j < cells.length; j++) {
      if (row.getFieldRepetitionCount(j) > 0) {
        cells[j] =
            switch (table.columns().get(j).type()) {
              case TEXT -> inert(row.getString(j, 0));
              case DOUBLE -> Decimals.exact(row.getDouble(j, 0));
              case LONG, BOOLEAN -> row.getValueToString(j, 0);
              case DOUBLES -> list(row.getGroup(j, 0));
            };
      }
    }
    return cells;
  }

  private static String list(Group list) {
    return IntStream.range(0, list.getFieldRepetitionCount(0))
        .mapToObj(i -> Decimals.exact(list.getGroup(0, i).getDouble(0, 0)))
        .collect(Collectors.joining(",", "[", "]"));
  }

  /** A leading apostrophe keeps a spreadsheet from running text as a formula. */
  private static String inert(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Decimals.parse(text).isEmpty();
    return formula ? "'" + text : text;
  }
}
