package io.robroc.io.input;

import io.robroc.formula.Condition;
import io.robroc.io.input.cells.AmbiguousNumber;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.CensoredValue;
import io.robroc.io.input.cells.Percentage;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns cells as they are stored into cells as they are meant. */
public final class CellCleaner implements Serializable {
  private static final Pattern CENSORED = Pattern.compile("([<>]=?|[\u2264\u2265])\\s*(.+)");

  private static final Set<WantedColumns.Use> OF_DESIGN =
      EnumSet.of(WantedColumns.Use.STRATUM, WantedColumns.Use.SUBJECT);

  private final InputRequest request;
  private final boolean typed;
  private final NumberStyle numbers;
  private final List<ColumnMeaning> columns;

  CellCleaner(
      InputRequest request, boolean typed, NumberStyle numbers, List<ColumnMeaning> columns) {
    this.request = request;
    this.typed = typed;
    this.numbers = numbers;
    this.columns = columns;
  }

  NumberStyle numbers() {
    return numbers;
  }

  List<ColumnMeaning> columns() {
    return columns;
  }

  public CellBatch clean(CellBatch batch) {
    List<CellColumn> clean =
        IntStream.range(0, batch.columns().size())
            .mapToObj(j -> cleanAll(batch.column(j), columns.get(j)))
            .toList();
    Condition filter = request.filter();
    if (filter == null) {
      return new CellBatch(clean);
    }
    int first = columns.size() - filter.columns().size();
    BitSet filtered =
        filter.failing(
            (name, value) ->
                clean
                    .get(first + filter.columns().indexOf(name))
                    .coded()
                    .map(
                        cell ->
                            value.applyAsDouble(
                                new Condition.Cell(
                                    Cells.text(cell), Cells.number(cell).orElse(Double.NaN)))));
    // A survey's design counts every row.
    return new CellBatch(
        IntStream.range(0, clean.size())
            .mapToObj(
                j ->
                    OF_DESIGN.contains(columns.get(j).wanted().use())
                        ? clean.get(j)
                        : clean.get(j).without(filtered))
            .toList(),
        filtered);
  }

  /** For each wanted column. */
  long[] countCensored(Iterator<CellBatch> batches) {
    long[] counts = new long[columns.size()];
    while (batches.hasNext()) {
      CellBatch batch = batches.next();
      BitSet filtered = request.filter() == null ? new BitSet() : clean(batch).filtered();
      for (int j = 0; j < counts.length; j++) {
        ColumnMeaning column = columns.get(j);
        if (column.isNumeric() && column.wanted().use() != WantedColumns.Use.FILTER) {
          counts[j] +=
              Arrays.stream(
                      batch
                          .column(j)
                          .without(filtered)
                          .coded()
                          .map(cell -> isCensored(cell, column) ? 1 : 0))
                  .filter(flag -> flag == 1)
                  .count();
        }
      }
    }
    return counts;
  }

  private boolean isCensored(Object cell, ColumnMeaning column) {
    return cell instanceof String text
        && !isMissing(Cells.trim(text), column)
        && limit(Cells.trim(text), column).isPresent();
  }

  private CellColumn cleanAll(CellColumn stored, ColumnMeaning column) {
    if (!(stored instanceof CellColumn.Coded) && column.isPlain()) {
      return stored;
    }
    CellColumn.Coded coded = stored.coded();
    @Nullable Object[] cells = new Object[coded.cells().length];
    Arrays.setAll(
        cells,
        code -> {
          Object cell = coded.cells()[code];
          return cell == null
              ? null
              : column.wanted().levels().isEmpty() ? cleanOne(cell, column) : place(cell, column);
        });
    return new CellColumn.Coded(coded.codes(), cells);
  }

  private @Nullable Object cleanOne(Object stored, ColumnMeaning column) {
    Object cell = stored;
    if (stored instanceof String raw) {
      // An id is written back as it came, so that it joins with its source.
      String text =
          column.wanted().use() == WantedColumns.Use.ID
              ? Cells.trim(raw)
              : Cells.composed(Cells.trim(raw));
      cell = isMissing(text, column) ? null : column.holdsValues() ? value(text, column) : text;
    }
    return cell == null || column.isCode(cell) ? null : column.labelled(cell);
  }

  /** A word's place among the levels, from 1. A level is never taken for a missing value. */
  private @Nullable Object place(Object stored, ColumnMeaning column) {
    List<String> levels = column.wanted().levels();
    String text = Cells.composed(Cells.trim(Cells.text(stored)));
    OptionalDouble number = Decimals.parse(numbers.read(text).orElse(text));
    for (int k = 0; k < levels.size(); k++) {
      if (Cells.composed(levels.get(k)).equalsIgnoreCase(column.labels().getOrDefault(text, text))
          || (number.isPresent() && number.equals(Decimals.parse(levels.get(k))))) {
        return k + 1L;
      }
    }
    return isMissing(text, column) || column.isCode(text)
        ? null
        : new AmbiguousNumber(
            text,
            "Nor is it one of the marker's levels, "
                + Wording.list(levels)
                + ". Add it to those, correct the cell, or name it with --na");
  }

  private boolean isMissing(String text, ColumnMeaning column) {
    Condition filter = request.filter();
    // Who asks for the rows with "NA" means a text, such as the code of sodium.
    return column.codes().contains(text)
        || (request.missing().isUsual(text, typed)
            && (text.isEmpty() || filter == null || !filter.quotes(column.wanted().name(), text)));
  }

  private @Nullable Object value(String written, ColumnMeaning column) {
    String text =
        column.percent() == ColumnMeaning.Percent.NONE
            ? written
            : NumberStyle.withoutPercent(written);
    Optional<String> number = numbers.read(text);
    if (number.isPresent()) {
      return number(written, text, number.get(), column);
    }
    OptionalDouble limit = column.isNumeric() ? limit(written, column) : OptionalDouble.empty();
    if (limit.isPresent()) {
      return censored(written, limit.getAsDouble());
    }
    boolean otherwise =
        NumberStyle.POINT.read(text).isPresent() || NumberStyle.COMMA.read(text).isPresent();
    return otherwise
        ? new AmbiguousNumber(
            written,
            "The file does not show one decimal mark throughout. Say which it is with --decimal"
                + " point or --decimal comma, or correct the cell")
        : written;
  }

  /** Takes a cell, the same without any percent sign, and its number. */
  private Object number(String written, String text, String number, ColumnMeaning column) {
    if (!column.grouped() && numbers.takesForThousands(text) && !column.isCode(number)) {
      return new AmbiguousNumber(
          text,
          "Beside the column's other numbers, its mark may be decimal or may part thousands."
              + " Correct the cell, or name the decimal mark with --decimal");
    }
    if (column.percent() == ColumnMeaning.Percent.SOME && !text.equals(written)) {
      return new Percentage(written, Decimals.parse(number).orElseThrow());
    }
    return column.percent() == ColumnMeaning.Percent.ALL
            && text.equals(written)
            && !column.isCode(text)
        ? new AmbiguousNumber(
            text, "The column's first numbers end in %, and this one does not. Write all alike")
        : number;
  }

  private @Nullable Object censored(String text, double limit) {
    boolean below = "<\u2264".indexOf(text.charAt(0)) >= 0;
    return switch (request.censored()) {
      case REFUSE -> new CensoredValue(text, limit, below);
      case LIMIT -> Decimals.exact(limit);
      case HALF -> Decimals.exact(limit / (below ? 2 : 1));
      case DROP -> null;
    };
  }

  private OptionalDouble limit(String text, ColumnMeaning column) {
    Matcher censored =
        CENSORED.matcher(
            column.percent() == ColumnMeaning.Percent.NONE
                ? text
                : NumberStyle.withoutPercent(text));
    return censored.matches()
        ? numbers.read(censored.group(2)).map(Decimals::parse).orElse(OptionalDouble.empty())
        : OptionalDouble.empty();
  }
}
