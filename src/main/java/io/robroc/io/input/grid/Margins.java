package io.robroc.io.input.grid;

import io.robroc.io.input.MissingValues;
import io.robroc.io.input.Reading;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.rows.RowFile;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells rows of units below a header, and notes and totals below a table, from its data. A row that
 * could be data is taken for data.
 */
public final class Margins {
  /** The most rows of a footer. */
  public static final int FOOTER_ROWS = 20;

  private static final int UNIT_ROWS = 3;
  private static final int ID_COLUMNS = 3;
  private static final Pattern NUMBER =
      Pattern.compile(
          "[<>=\u2264\u2265 ]*+[-+\u2212]?+[.,]?+\\d[\\d.,' \u00a0\u202f]*+([eE][-+]?\\d++)?+"
              + " ?%?|(?i:[-+]?inf(inity)?)");
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)((grand |sub-?)?totals?|summe|gesamt\\w*)\\b.{0,30}");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)(sum|mean|average|median|count|n|sd|std\\.?"
              + " ?dev\\.?|min(imum)?|max(imum)?|mittelwert|moyenne):?");
  private static final Pattern PROSE =
      Pattern.compile("(?s)[#*(\u00a9].*|.*\\p{L}.*[ :].*|.*[ :].*\\p{L}.*");

  private final String file;
  private final List<String> header;
  private final int[] wanted;
  private final Set<String> levels;
  private final MissingValues missing;
  private final List<@Nullable Object[]> first;
  private final List<Problem> notes = new ArrayList<>();

  /** Takes the file's name in quotes, and the first rows below the header that are not blank. */
  public Margins(
      String file, List<String> header, List<@Nullable Object[]> first, Reading reading) {
    this.file = file;
    this.header = header;
    this.first = first;
    wanted = Arrays.stream(reading.wanted().placesIn(header)).filter(j -> j >= 0).toArray();
    levels =
        reading.wanted().columns().stream()
            .flatMap(column -> column.levels().stream())
            .map(Wording::lower)
            .collect(Collectors.toSet());
    missing = reading.request().missing();
  }

  /** Whether a cell is written as a number, in any style. */
  public static boolean isNumber(@Nullable Object cell) {
    return cell instanceof Number
        || (cell != null
            && cell.toString().length() < 100
            && NUMBER.matcher(Cells.trim(cell.toString())).matches());
  }

  /** On the rows that were found not to be data. */
  public List<Problem> notes() {
    return notes;
  }

  /** For the columns among the first few that hold numbers, or words that seldom repeat. */
  public SummaryRows summaryRows() {
    return new SummaryRows(
        IntStream.range(0, Math.min(ID_COLUMNS, header.size()))
            .filter(
                j ->
                    Arrays.stream(wanted).noneMatch(own -> own == j)
                        && (isNumeric(j, first)
                            || (!isProse(j, first)
                                && 10 * values(j, first).distinct().count() >= 8L * first.size())))
            .toArray());
  }

  /** How many of the first rows hold units or captions. */
  public int countUnitRows() {
    int count = 0;
    while (count < UNIT_ROWS
        && count + 1 < first.size()
        && holdsUnits(first.get(count), first.subList(count + 1, first.size()))) {
      count++;
    }
    note(first.subList(0, count), "below the header", "units or captions");
    return count;
  }

  /** How many of the file's last rows are a footer. The blank ones among them count too. */
  public int countFooterRows(List<@Nullable Object[]> last) {
    // The first rows of a short table include its footer.
    List<@Nullable Object[]> body =
        first.subList(0, Math.max(first.size() - FOOTER_ROWS, (first.size() + 1) / 2));
    int start = last.size();
    for (int k = last.size() - 1; k > 0 && header.size() > 1; k--) {
      @Nullable Object[] row = last.get(k);
      if (!RowFile.isBlank(row)) {
        if (!isSummary(row, body) && !isNote(row, body, RowFile.isBlank(last.get(k - 1)))) {
          break;
        }
        start = k;
      }
    }
    note(
        last.subList(start, last.size()).stream().filter(row -> !RowFile.isBlank(row)).toList(),
        "at the end",
        "notes or totals");
    return last.size() - start;
  }

  private boolean holdsUnits(@Nullable Object[] row, List<@Nullable Object[]> body) {
    if (Stream.of(row).anyMatch(Margins::isNumber) || hasData(row, body)) {
      return false;
    }
    int[] worded =
        IntStream.range(0, header.size())
            .filter(j -> !text(row, j).isEmpty() && isNumeric(j, body))
            .toArray();
    return Arrays.stream(worded).anyMatch(j -> Arrays.stream(wanted).anyMatch(own -> own == j))
        && (worded.length > 1 || hasUnusualGap(row, body));
  }

  private boolean isSummary(@Nullable Object[] row, List<@Nullable Object[]> body) {
    int lead = lead(row);
    String word = text(row, lead);
    boolean total = TOTAL.matcher(word).matches();
    return (total || SUMMARY.matcher(word).matches())
        && !isData(row, lead, body)
        && (isNumeric(lead, body) || hasUnusualGap(row, body) || (total && !isProse(lead, body)));
  }

  private boolean isNote(
      @Nullable Object[] row, List<@Nullable Object[]> body, boolean afterBlank) {
    int lead = lead(row);
    String words = text(row, lead);
    boolean prose = PROSE.matcher(words).matches();
    return !isNumber(words)
        && !hasData(row, body)
        && (afterBlank
            ? prose || words.matches("\\D+")
            : prose && (!isProse(lead, body) || words.contains(": ")));
  }

  private boolean hasData(@Nullable Object[] row, List<@Nullable Object[]> body) {
    return Arrays.stream(wanted).anyMatch(j -> isData(row, j, body));
  }

  private boolean isData(@Nullable Object[] row, int column, List<@Nullable Object[]> body) {
    String cell = text(row, column);
    return !cell.isEmpty()
        && (isNumber(cell)
            || levels.contains(Wording.lower(cell))
            || values(column, body).anyMatch(cell::equals));
  }

  private boolean isNumeric(int column, List<@Nullable Object[]> body) {
    return 2 * values(column, body).filter(Margins::isNumber).count()
        > values(column, body).count();
  }

  private boolean isProse(int column, List<@Nullable Object[]> body) {
    return !isNumeric(column, body)
        && 4 * values(column, body).filter(cell -> cell.contains(" ")).count()
            > values(column, body).count();
  }

  /** Whether it lacks a cell that nearly all the data have. */
  private boolean hasUnusualGap(@Nullable Object[] row, List<@Nullable Object[]> body) {
    return IntStream.range(0, header.size())
        .anyMatch(j -> text(row, j).isEmpty() && 10 * values(j, body).count() >= 9L * body.size());
  }

  private Stream<String> values(int column, List<@Nullable Object[]> body) {
    return body.stream().map(row -> text(row, column)).filter(cell -> !cell.isEmpty());
  }

  /** The first cell that is not empty. */
  private int lead(@Nullable Object[] row) {
    return IntStream.range(0, row.length)
        .filter(j -> !text(row, j).isEmpty())
        .findFirst()
        .orElse(0);
  }

  /** Empty for a missing value. */
  private String text(@Nullable Object[] row, int column) {
    Object cell = column < row.length ? row[column] : null;
    String text = cell == null ? "" : Cells.trim(Cells.text(cell));
    return missing.includes(text) && !isNumber(text) ? "" : text;
  }

  private void note(List<@Nullable Object[]> rows, String where, String what) {
    if (!rows.isEmpty()) {
      notes.add(
          Problem.warning(
              "rows_skipped",
              String.format(
                  "skipped %s %s of %s as %s: %s.",
                  Wording.count(rows.size(), "row"),
                  where,
                  file,
                  what,
                  Wording.list(
                      rows.stream()
                          .map(
                              row ->
                                  RowFile.names(row).stream()
                                      .filter(cell -> !cell.isEmpty())
                                      .collect(Collectors.joining(", ")))
                          .toList()))));
    }
  }
}
