package io.robroc.io.input;

import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Learns from a table's first rows how its wanted columns are written. */
final class ColumnSurvey {
  private static final Set<WantedColumns.Use> MAY_BE_WORDS =
      EnumSet.of(
          WantedColumns.Use.COVARIATE,
          WantedColumns.Use.DISEASED_COVARIATE,
          WantedColumns.Use.FILTER);

  private final InputRequest request;
  private final InputTable table;
  private final WantedColumns wanted;
  private final int[] columns;
  private final BitSet values = new BitSet();
  private final NumberStyle style;
  private final boolean hasSubsets;

  ColumnSurvey(InputRequest request, InputTable table, WantedColumns wanted, int[] columns) {
    this.request = request;
    this.table = table;
    this.wanted = wanted;
    this.columns = columns;
    hasSubsets = wanted.indices(WantedColumns.Use.COHORT, WantedColumns.Use.FILTER).length > 0;
    Arrays.stream(wanted.valueIndices())
        .filter(j -> wanted.columns().get(j).levels().isEmpty())
        .forEach(values::set);
    style =
        style(
            values.stream()
                .boxed()
                .flatMap(j -> texts(columns[j]).stream())
                .map(NumberStyle::withoutPercent)
                .toList());
  }

  CellCleaner cleaner() {
    List<Set<String>> codes = request.missing().codesOf(table.columnNames(), columns);
    return new CellCleaner(
        request,
        table.isTyped(),
        style,
        IntStream.range(0, columns.length).mapToObj(j -> meaning(j, codes.get(j))).toList());
  }

  private ColumnMeaning meaning(int index, Set<String> codes) {
    WantedColumns.Wanted own = wanted.columns().get(index);
    int column = columns[index];
    if (!values.get(index)) {
      return new ColumnMeaning(
          own, false, false, ColumnMeaning.Percent.NONE, false, codes, table.labels(column));
    }
    List<String> texts = texts(column);
    if (style == NumberStyle.UNKNOWN && "semicolon".equals(table.format().get("delimiter"))) {
      requireNoThousands(own.name(), texts);
    }
    boolean plain =
        texts.stream().anyMatch(cell -> !codes.contains(cell) && style.read(cell).isPresent())
            || table.sample().stream()
                .anyMatch(row -> column < row.length && row[column] instanceof Number);
    boolean percent =
        !plain
            && !own.isFactor()
            && texts.stream()
                .anyMatch(
                    cell ->
                        cell.endsWith("%")
                            && style.read(NumberStyle.withoutPercent(cell)).isPresent());

    return new ColumnMeaning(
        own,
        true,
        plain || percent || !MAY_BE_WORDS.contains(own.use()),
        percent(own, percent),
        request.decimal() != null || mayBeGrouped(texts),
        codes,
        table.labels(column));
  }

  private ColumnMeaning.Percent percent(WantedColumns.Wanted own, boolean inFirstRows) {
    boolean ofSeveralTests =
        (own.use() == WantedColumns.Use.MARKER || own.use() == WantedColumns.Use.SECOND_MARKER)
            && hasSubsets;
    return ofSeveralTests
        ? ColumnMeaning.Percent.SOME
        : inFirstRows ? ColumnMeaning.Percent.ALL : ColumnMeaning.Percent.NONE;
  }

  /**
   * Among small numbers, or those that all have three decimals, the other mark is likelier a slip.
   */
  private boolean mayBeGrouped(List<String> texts) {
    List<String> others =
        texts.stream()
            .filter(cell -> !style.takesForThousands(cell))
            .flatMap(cell -> style.read(cell).stream())
            .toList();
    return others.isEmpty()
        || (others.stream().anyMatch(number -> Math.abs(Decimals.parse(number).orElse(0)) >= 100)
            && !others.stream().allMatch(number -> number.matches(".*\\.\\d{3}")));
  }

  /** The wanted columns decide, and the others only if those show nothing. */
  private NumberStyle style(List<String> texts) {
    if (request.decimal() != null) {
      return request.decimal() == ',' ? NumberStyle.COMMA : NumberStyle.POINT;
    }
    return NumberStyle.shownBy(texts.stream())
        .flatMap(
            shown ->
                shown != NumberStyle.UNKNOWN || texts.stream().noneMatch(NumberStyle::isInDoubt)
                    ? Optional.of(shown)
                    : NumberStyle.shownBy(
                        IntStream.range(0, table.columnNames().size())
                            .boxed()
                            .flatMap(j -> texts(j).stream())))
        .orElse(NumberStyle.UNKNOWN);
  }

  /** Where semicolons part the cells, 987 beside 1.234 may well be thousands. */
  private static void requireNoThousands(String column, List<String> cells) {
    Optional<String> dotted =
        cells.stream()
            .filter(cell -> cell.contains(".") && NumberStyle.isInDoubt(cell))
            .findFirst();
    if (dotted.isPresent()
        && cells.stream().anyMatch(cell -> cell.matches("\\d{3}"))
        && cells.stream().noneMatch(cell -> cell.contains(".") && !NumberStyle.isInDoubt(cell))) {
      throw new InputException(
          "not_a_number",
          String.format(
              "column %s has %s beside whole numbers, and nothing shows whether the point is"
                  + " decimal. Say which mark is, with --decimal point or --decimal comma.",
              Wording.quote(column), Wording.quote(dotted.get())));
    }
  }

  private List<String> texts(int column) {
    return table.sample().stream()
        .filter(row -> column < row.length && row[column] instanceof String)
        .map(row -> Cells.trim(String.valueOf(row[column])))
        .toList();
  }
}
