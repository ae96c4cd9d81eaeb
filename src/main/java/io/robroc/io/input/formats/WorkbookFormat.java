package io.robroc.io.input.formats;

import io.robroc.io.Cursor;
import io.robroc.io.Location;
import io.robroc.io.input.Cells;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.RowFile;
import io.robroc.io.input.RowTable;
import io.robroc.io.input.WantedColumns;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Excel's {@code .xlsx}. Its older binary format is recognised only to be refused. */
public final class WorkbookFormat implements Format {
  private static final String OLD_EXCEL = "\u00d0\u00cf\u0011\u00e0";
  private static final long MAX_BYTES = 100L << 20;
  private static final long MAX_UNPACKED_BYTES = 500L << 20;

  /** Shared texts are all held in memory. */
  private static final long MAX_TEXT_BYTES = 100L << 20;

  private static final int SAMPLE_ROWS = 2000;

  private record Candidate(Sheet sheet, int row, long matches, List<@Nullable Object[]> rows) {}

  @Override
  public boolean recognises(String start) {
    return start.startsWith("PK\3\4") || start.startsWith(OLD_EXCEL);
  }

  @Override
  public boolean hasSheets() {
    return true;
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    if (reading.start().startsWith(OLD_EXCEL)) {
      throw new InputException(
          "unreadable_input",
          "--input "
              + Wording.quote(reading.request().path())
              + " is an old or a protected Excel workbook. Save it as .xlsx or CSV.");
    }
    return RowTable.of(
        reading, file -> open(file, reading.hadoop(), reading.request(), reading.wanted()));
  }

  /** Without {@code --sheet}, the one sheet that has the most of the wanted names. */
  private static RowFile open(
      FileStatus file, Configuration hadoop, InputRequest request, WantedColumns wanted)
      throws IOException {
    String name = Wording.quote(file.getPath().getName());
    requireSmall(file, hadoop, name);
    try (ReadableWorkbook workbook = read(file.getPath(), hadoop)) {
      List<Candidate> candidates = new ArrayList<>();
      for (Sheet sheet : sheets(workbook, request.sheet())) {
        header(sheet, request.skip(), wanted).ifPresent(candidates::add);
      }
      Candidate best =
          candidates.stream()
              .max(Comparator.comparingLong(Candidate::matches))
              .orElseThrow(
                  () ->
                      new InputException(
                          "empty_input", name + " has no rows. Check the path and --sheet."));
      List<String> equals =
          candidates.stream()
              .filter(other -> other.matches == best.matches)
              .map(other -> other.sheet.getName())
              .toList();
      if (equals.size() > 1 && best.matches > 0) {
        throw InputException.usage(
            name + " has the sheets " + Wording.list(equals) + ". Choose one with --sheet.");
      }
      Map<String, String> format = new LinkedHashMap<>();
      format.put("format", "Excel");
      format.put("sheet", best.sheet.getName());
      format.put("skip", Integer.toString(best.row - 1));
      return new RowFile(
          file.getPath(),
          format,
          RowFile.names(best.rows.get(0)),
          false,
          new BitSet(),
          best.rows.subList(1, best.rows.size()),
          List.of(new SheetRows(file.getPath().toString(), best.sheet.getIndex(), best.row)));
    }
  }

  private static List<Sheet> sheets(ReadableWorkbook workbook, @Nullable String asked) {
    List<Sheet> all = workbook.getSheets().toList();
    if (asked == null) {
      return all;
    }
    return List.of(
        all.stream()
            .filter(sheet -> sheet.getName().equalsIgnoreCase(asked))
            .findFirst()
            .or(
                () ->
                    all.stream()
                        .filter(sheet -> asked.equals(Integer.toString(sheet.getIndex() + 1)))
                        .findFirst())
            .orElseThrow(
                () ->
                    InputException.usage(
                        "--sheet "
                            + Wording.quote(asked)
                            + " is not in the workbook. "
                            + Wording.suggest(asked, all.stream().map(Sheet::getName).toList()))));
  }

  private static Optional<Candidate> header(
      Sheet sheet, @Nullable Integer skip, WantedColumns wanted) throws IOException {
    try (Stream<Row> stream = sheet.openStream()) {
      List<Row> first =
          stream
              .filter(
                  row -> (skip == null || row.getRowNum() > skip) && !RowFile.isBlank(cells(row)))
              .limit(SAMPLE_ROWS)
              .toList();
      List<@Nullable Object[]> rows =
          first.stream().<@Nullable Object[]>map(WorkbookFormat::cells).toList();
      return IntStream.range(0, Math.min(rows.size(), skip == null ? RowFile.HEADER_LINES : 1))
          .mapToObj(
              k ->
                  new Candidate(
                      sheet,
                      first.get(k).getRowNum(),
                      wanted.matches(rows.get(k)),
                      rows.subList(k, rows.size())))
          .max(Comparator.comparingLong(Candidate::matches));
    }
  }

  /** The rows of a sheet below its header, whose number counts from 1. */
  private record SheetRows(String file, int sheet, int headerRow) implements RowFile.Rows {
    @Override
    public Cursor<@Nullable Object[]> open(Configuration hadoop, int[] columns) throws IOException {
      ReadableWorkbook workbook = read(new Path(file), hadoop);
      Iterator<Row> rows = workbook.getSheet(sheet).orElseThrow().openStream().iterator();
      return new Cursor<>() {
        @Override
        public @Nullable Object @Nullable [] next() {
          while (rows.hasNext()) {
            Row row = rows.next();
            @Nullable Object[] cells = cells(row);
            if (row.getRowNum() > headerRow && !RowFile.isBlank(cells)) {
              return RowFile.select(cells, columns);
            }
          }
          return null;
        }

        @Override
        public void close() throws IOException {
          workbook.close();
        }
      };
    }
  }

  private static ReadableWorkbook read(Path path, Configuration hadoop) throws IOException {
    try (InputStream stream = Location.of(path, hadoop).open()) {
      return new ReadableWorkbook(stream, new ReadingOptions(true, false));
    }
  }

  private static @Nullable Object[] cells(Row row) {
    return row.stream().map(WorkbookFormat::cell).toArray();
  }

  private static @Nullable Object cell(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return null;
    }
    if (cell.getType() == CellType.FORMULA
        && (cell.getRawValue() == null
            || (cell.getRawValue().isEmpty() && cell.getValue() == null))) {
      // A formula whose result was never saved is no empty cell.
      return "=" + cell.getFormula();
    }
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return number(cell, number);
    }
    return value instanceof Boolean || value instanceof String
        ? Cells.ofTyped(value)
        : cell.getRawValue();
  }

  private static Object number(Cell cell, BigDecimal number) {
    String format =
        Objects.toString(cell.getDataFormatString(), "")
            .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
    if (cell.getType() == CellType.NUMBER && format.matches("(?i).*[dy].*")) {
      return cell.asDate().toString().replace("T00:00", "");
    }
    // An identifier that a format shows with leading zeros.
    return format.matches("00+") && number.scale() <= 0 && number.signum() >= 0
        ? String.format(Locale.ROOT, "%0" + format.length() + "d", number.toBigInteger())
        : number;
  }

  private static void requireSmall(FileStatus file, Configuration hadoop, String name)
      throws IOException {
    boolean small = file.getLen() <= MAX_BYTES;
    if (small) {
      try (ZipArchiveInputStream zip =
          new ZipArchiveInputStream(
              Location.of(file.getPath(), hadoop).open(), "UTF-8", true, true)) {
        long left = MAX_UNPACKED_BYTES;
        for (ZipEntry entry = zip.getNextZipEntry();
            entry != null;
            entry = small ? zip.getNextZipEntry() : null) {
          long most =
              Math.min(left, entry.getName().contains("worksheets/") ? left : MAX_TEXT_BYTES);
          long size = IOUtils.skip(zip, most + 1);
          small = size <= most;
          left -= size;
        }
      }
    }
    if (!small) {
      throw new InputException(
          "input_too_large",
          name
              + " is past the limits for a workbook: 100 MB, or unpacked 500 MB with 100 MB of"
              + " text. Save the sheet as CSV.");
    }
  }
}
