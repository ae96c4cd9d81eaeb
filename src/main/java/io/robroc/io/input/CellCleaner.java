package io.robroc.io.input;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns cells as they are stored into cells as they are meant.
 *
 * @param values the columns that may hold numbers
 * @param numeric those that are known to, so that a level such as {@code <50} is not taken for a
 *     censored value
 */
public record CellCleaner(
    InputRequest request,
    boolean typed,
    NumberStyle numbers,
    BitSet values,
    BitSet numeric,
    WantedColumns wanted)
    implements Serializable {
  private static final Pattern CENSORED = Pattern.compile("([<>]=?|[\u2264\u2265])\\s*(.+)");

  static CellCleaner of(
      InputRequest request, InputTable table, WantedColumns wanted, int[] columns) {
    BitSet values = new BitSet();
    Arrays.stream(wanted.valueIndices()).forEach(values::set);
    IntStream.range(0, columns.length)
        .filter(j -> !wanted.columns().get(j).levels().isEmpty())
        .forEach(values::clear);
    List<List<String>> texts =
        IntStream.range(0, columns.length)
            .mapToObj(j -> values.get(j) ? texts(table, columns[j]) : List.<String>of())
            .toList();
    NumberStyle style = style(request, table, texts);
    BitSet numeric = new BitSet();
    for (int j : values.stream().toArray()) {
      int column = columns[j];
      numeric.set(
          j,
          wanted.columns().get(j).use() != WantedColumns.Use.COVARIATE
              || texts.get(j).stream().anyMatch(cell -> style.read(cell).isPresent())
              || table.sample().stream()
                  .anyMatch(row -> column < row.length && row[column] instanceof Number));
      if (style == NumberStyle.UNKNOWN && "semicolon".equals(table.format().get("delimiter"))) {
        requireNoThousands(wanted.names().get(j), texts.get(j));
      }
    }
    return new CellCleaner(request, table.isTyped(), style, values, numeric, wanted);
  }

  /** The wanted columns decide, and the others only if those show nothing. */
  private static NumberStyle style(
      InputRequest request, InputTable table, List<List<String>> texts) {
    if (request.decimal() != null) {
      return request.decimal() == ',' ? NumberStyle.COMMA : NumberStyle.POINT;
    }
    return NumberStyle.shownBy(texts.stream().flatMap(List::stream))
        .flatMap(
            style ->
                style != NumberStyle.UNKNOWN
                        || texts.stream().flatMap(List::stream).noneMatch(NumberStyle::isInDoubt)
                    ? Optional.of(style)
                    : NumberStyle.shownBy(
                        IntStream.range(0, table.columnNames().size())
                            .boxed()
                            .flatMap(j -> texts(table, j).stream())))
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

  private static List<String> texts(InputTable table, int column) {
    return table.sample().stream()
        .filter(row -> column < row.length && row[column] instanceof String)
        .map(row -> Cells.trim(String.valueOf(row[column])))
        .toList();
  }

  public CellBatch clean(CellBatch batch) {
    return new CellBatch(
        IntStream.range(0, batch.columns().size())
            .mapToObj(j -> clean(batch.column(j), j))
            .toList());
  }

  /** For each wanted column. */
  long[] countCensored(Iterator<CellBatch> batches) {
    long[] counts = new long[wanted.columns().size()];
    while (batches.hasNext()) {
      CellBatch batch = batches.next();
      for (int j : numeric.stream().toArray()) {
        double[] flags = batch.column(j).coded().map(cell -> isCensored(cell) ? 1 : 0);
        counts[j] += Arrays.stream(flags).filter(flag -> flag == 1).count();
      }
    }
    return counts;
  }

  private boolean isCensored(Object cell) {
    return cell instanceof String text
        && !isMissing(Cells.trim(text))
        && limit(Cells.trim(text)).isPresent();
  }

  private CellColumn clean(CellColumn column, int index) {
    List<String> levels = wanted.columns().get(index).levels();
    if (!(column instanceof CellColumn.Coded) && request.codes().isEmpty() && levels.isEmpty()) {
      return column;
    }
    CellColumn.Coded coded = column.coded();
    @Nullable Object[] cells = new Object[coded.cells().length];
    Arrays.setAll(
        cells,
        code ->
            levels.isEmpty()
                ? clean(coded.cells()[code], index)
                : place(coded.cells()[code], levels));
    return new CellColumn.Coded(coded.codes(), cells);
  }

  private @Nullable Object clean(@Nullable Object stored, int column) {
    Object cell = stored;
    if (stored instanceof String raw) {
      String text = Cells.trim(raw);

      cell = isMissing(text) ? null : values.get(column) ? value(text, column) : text;
    }
    return cell == null || isCode(cell) ? null : cell;
  }

  /** A word's place among the levels, from 1. A level is never taken for a missing value. */
  private @Nullable Object place(@Nullable Object stored, List<String> levels) {
    if (stored == null) {
      return null;
    }
    String text = Cells.trim(Cells.text(stored));
    OptionalDouble number = Decimals.parse(numbers.read(text).orElse(text));
    for (int k = 0; k < levels.size(); k++) {
      if (levels.get(k).equalsIgnoreCase(text)
          || (number.isPresent() && number.equals(Decimals.parse(levels.get(k))))) {
        return k + 1L;
      }
    }
    return isMissing(text) || isCode(text)
        ? null
        : new AmbiguousNumber(
            text,
            "Nor is it one of the marker's levels, "
                + Wording.list(levels)
                + ". Add it to those, correct the cell, or name it with --na");
  }

  private boolean isMissing(String text) {
    return text.isEmpty()
        || request.codes().contains(text)
        || (!typed && request.missing().contains(text));
  }

  private boolean isCode(Object cell) {
    OptionalDouble number = request.codes().isEmpty() ? OptionalDouble.empty() : Cells.number(cell);
    return number.isPresent()
        && request.codes().stream().map(Decimals::parse).anyMatch(number::equals);
  }

  private @Nullable Object value(String text, int column) {
    Optional<String> number = numbers.read(text);
    if (number.isPresent()) {
      return number.get();
    }
    OptionalDouble limit = numeric.get(column) ? limit(text) : OptionalDouble.empty();
    if (limit.isPresent()) {
      boolean below = "<\u2264".indexOf(text.charAt(0)) >= 0;
      return switch (request.censored()) {
        case REFUSE -> new CensoredValue(text, limit.getAsDouble(), below);
        case LIMIT -> Decimals.exact(limit.getAsDouble());
        case HALF -> Decimals.exact(limit.getAsDouble() / (below ? 2 : 1));
        case DROP -> null;
      };
    }
    boolean otherwise =
        NumberStyle.POINT.read(text).isPresent() || NumberStyle.COMMA.read(text).isPresent();
    return otherwise
        ? new AmbiguousNumber(
            text,
            "The file does not show one decimal mark throughout. Say which it is with --decimal"
                + " point or --decimal comma, or correct the cell")
        : text;
  }

  private OptionalDouble limit(String text) {
    Matcher censored = CENSORED.matcher(text);
    return censored.matches()
        ? numbers.read(censored.group(2)).map(Decimals::parse).orElse(OptionalDouble.empty())
        : OptionalDouble.empty();
  }
}
