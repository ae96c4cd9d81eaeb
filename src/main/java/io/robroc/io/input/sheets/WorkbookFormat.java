package io.robroc.io.input.sheets;

import io.robroc.io.Cursor;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.files.ByteSource;
import io.robroc.io.input.files.ZipArchive;
import io.robroc.io.input.grid.Header;
import io.robroc.io.input.grid.Margins;
import io.robroc.io.input.rows.RowFile;
import io.robroc.io.input.rows.RowTable;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Excel's {@code .xlsx} and {@code .xls}. */
public final class WorkbookFormat implements Format {
  private static final String OLD_EXCEL = "\u00d0\u00cf\u0011\u00e0";
  private static final int SAMPLE_ROWS = 2000;

  /** A sheet's best header, and the rows that start there. */
  private record Candidate(int sheet, Header header, List<Book.Row> rows) {}

  @Override
  public boolean recognises(String start) {
    return start.startsWith(ZipArchive.START) || start.startsWith(OLD_EXCEL);
  }

  @Override
  public boolean hasSheets() {
    return true;
  }

  @Override
  public InputTable open(Reading reading) {
    return RowTable.of(
        reading,
        file -> {
          try (Book book = read(file.getPath(), reading.hadoop())) {
            return describe(
                book,
                file.getPath(),
                choose(book, Wording.quote(file.getPath().getName()), reading),
                reading);
          }
        });
  }

  static Book read(Path path, Configuration hadoop) throws IOException {
    try (InputStream stream = new BufferedInputStream(ByteSource.open(path, hadoop))) {
      stream.mark(1);
      boolean old = stream.read() == OLD_EXCEL.charAt(0);
      stream.reset();
      return old ? new XlsBook(stream) : new XlsxBook(stream);
    }
  }

  /** Without {@code --sheet}, the one visible sheet that has the most of the wanted names. */
  private static Candidate choose(Book book, String name, Reading reading) throws IOException {
    Candidate best = null;
    List<String> equals = new ArrayList<>();
    for (int sheet : sheets(book, reading.request().sheet())) {
      Candidate next = header(book, sheet, reading).orElse(null);
      if (next != null && (best == null || next.header.matches() > best.header.matches())) {
        best = next;
        equals.clear();
      }
      if (next != null && best != null && next.header.matches() == best.header.matches()) {
        equals.add(book.sheets().get(sheet));
      }
    }
    if (best == null) {
      throw new InputException("empty_input", name + " has no rows. Check the path and --sheet.");
    }
    if (equals.size() > 1 && best.header.matches() > 0) {
      throw InputException.usage(
          name + " has the sheets " + Wording.list(equals) + ". Choose one with --sheet.");
    }
    return best;
  }

  private static int[] sheets(Book book, @Nullable String asked) {
    List<String> names = book.sheets();
    IntStream all = IntStream.range(0, names.size());
    if (asked == null) {
      return all.filter(sheet -> !book.isHidden(sheet)).toArray();
    }
    return new int[] {
      IntStream.concat(
              all.filter(k -> names.get(k).equalsIgnoreCase(asked)),
              IntStream.range(0, names.size()).filter(k -> asked.equals(Integer.toString(k + 1))))
          .findFirst()
          .orElseThrow(
              () ->
                  InputException.usage(
                      "--sheet "
                          + Wording.quote(asked)
                          + " is not in the workbook. "
                          + Wording.suggest(asked, names)))
    };
  }

  private static Optional<Candidate> header(Book book, int sheet, Reading reading)
      throws IOException {
    Integer skip = reading.request().skip();
    List<Book.Row> first = new ArrayList<>();
    try (Cursor<Book.Row> rows = book.rows(sheet, merge -> {})) {
      long weight = 0;
      for (Book.Row row = rows.next();
          row != null && first.size() < SAMPLE_ROWS && weight < Limits.BATCH_BYTES;
          row = rows.next()) {
        if ((skip == null || row.number() > skip) && !RowFile.isBlank(row.cells())) {
          first.add(row);
          weight += Limits.weight(row.cells());
        }
      }
    }
    List<@Nullable Object[]> cells = cells(first);
    return IntStream.range(0, Math.min(first.size(), skip == null ? Header.LINES : 1))
        .mapToObj(
            k ->
                new Candidate(
                    sheet,
                    Header.startingAt(cells.subList(k, cells.size()), reading.wanted()),
                    first.subList(k, first.size())))
        .max(Comparator.comparing(Candidate::header, Header.FIT));
  }

  private static List<@Nullable Object[]> cells(List<Book.Row> rows) {
    return rows.stream().<@Nullable Object[]>map(Book.Row::cells).toList();
  }

  private static RowFile describe(Book book, Path path, Candidate found, Reading reading)
      throws IOException {
    List<String> header = found.header.names();
    List<Book.Row> first = found.rows.subList(found.header.rows(), found.rows.size());
    Margins margins = new Margins(Wording.quote(path.getName()), header, cells(first), reading);
    int units = margins.countUnitRows();
    int after = found.rows.get(found.header.rows() + units - 1).number();
    // A merged marker is one measurement, and must not count twice.
    int[] places = reading.wanted().placesIn(header);
    Set<Integer> markers =
        Arrays.stream(reading.wanted().indices(WantedColumns.Use.MARKER))
            .mapToObj(j -> places[j])
            .collect(Collectors.toSet());
    List<Book.Merge> merges = new ArrayList<>();
    Limits limits = new Limits();
    List<Integer> hidden = new ArrayList<>();
    int before;
    try (Cursor<Book.Row> rows =
        book.rows(
            found.sheet,
            merge -> {
              limits.hold(0);
              if (merge.top() > after
                  && merge.bottom() > merge.top()
                  && merge.column() >= 0
                  && merge.column() < header.size()
                  && !markers.contains(merge.column())) {
                merges.add(merge);
              }
            })) {
      before = footer(rows, after, margins, hidden);
    }
    merges.sort(Comparator.comparingInt(Book.Merge::top));
    List<Problem> notes = new ArrayList<>(margins.notes());
    notes.addAll(notes(path, merges.size(), hidden.stream().filter(row -> row < before).count()));
    Map<String, String> format = new LinkedHashMap<>();
    format.put("format", "Excel");
    format.put("sheet", book.sheets().get(found.sheet));
    format.put("skip", Integer.toString(found.rows.get(0).number() - 1));
    return new RowFile(
        path,
        format,
        header,
        false,
        new BitSet(),
        cells(first.stream().filter(row -> row.number() > after && row.number() < before).toList()),
        List.of(
            new SheetRows(
                path.toString(), found.sheet, after, before, merges, margins.summaryRows())),
        List.of(),
        notes);
  }

  private static List<Problem> notes(Path path, int merges, long hidden) {
    String of = " of " + Wording.quote(path.getName());
    List<Problem> notes = new ArrayList<>();
    if (merges > 0) {
      notes.add(
          Problem.warning(
              "merged_cells",
              "took the value of "
                  + Wording.count(merges, "merged cell")
                  + of
                  + " for each row that they span."));
    }
    if (hidden > 0) {
      notes.add(
          Problem.warning(
              "hidden_rows",
              "read "
                  + Wording.count(hidden, "hidden or filtered row")
                  + of
                  + " like all others. To leave such rows out, delete them or use --where."));
    }
    return notes;
  }

  /**
   * The number of the first row of the footer, or one beyond all. Adds those of the hidden rows to
   * a list.
   */
  private static int footer(Cursor<Book.Row> rows, int after, Margins margins, List<Integer> hidden)
      throws IOException {
    Deque<Book.Row> last = new ArrayDeque<>();
    for (Book.Row row = rows.next(); row != null; row = rows.next()) {
      if (row.number() > after && !RowFile.isBlank(row.cells())) {
        if (!last.isEmpty() && last.getLast().number() < row.number() - 1) {
          last.add(new Book.Row(row.number() - 1, new Object[0], false));
        }
        if (row.hidden()) {
          hidden.add(row.number());
        }
        last.add(row);
        while (last.size() > Margins.FOOTER_ROWS + 1) {
          last.remove();
        }
      }
    }
    List<Book.Row> end = List.copyOf(last);
    int count = margins.countFooterRows(cells(end));
    return count == 0 ? Integer.MAX_VALUE : end.get(end.size() - count).number();
  }
}
