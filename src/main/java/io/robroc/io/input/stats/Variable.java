package io.robroc.io.input.stats;

import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.DateTimes;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a statistics program's file.
 *
 * @param labels by the {@link Cells#text} of their codes
 */
record Variable(String name, Kind kind, Map<String, String> labels) {
  /** Gives the cell of a number that stands for a date, or else the number. */
  interface Kind {
    Kind NUMBER = number -> number;
    Kind TEXT = number -> Cells.text(number);

    Object cell(double number);

    /** For a count of units, each of so many seconds, since an origin. */
    static Kind moment(LocalDate origin, double unit, Function<LocalDateTime, String> writer) {
      return number ->
          DateTimes.after(origin, number * unit).map(writer).orElseGet(() -> Cells.text(number));
    }

    static Kind date(LocalDate origin, double unit) {
      return moment(origin, unit, moment -> moment.toLocalDate().toString());
    }
  }

  boolean isNumber() {
    return kind.equals(Kind.NUMBER);
  }

  boolean isText() {
    return kind.equals(Kind.TEXT);
  }

  @Nullable Object cell(double number) {
    return Double.isNaN(number) ? null : kind.cell(number);
  }
}
