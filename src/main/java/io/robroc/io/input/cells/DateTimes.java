package io.robroc.io.input.cells;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;

/**
 * Dates and times as text, written as Spark casts them, so that every format names a cohort alike.
 */
public final class DateTimes {
  public static final long SECONDS_IN_A_DAY = 86_400;

  /** About a million years: a number beyond is no date, whatever its format says. */
  private static final double MOST_SECONDS = 3e13;

  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT);

  private DateTimes() {}

  public static String text(LocalTime time) {
    return TIME.format(time);
  }

  public static String text(LocalDateTime moment) {
    return moment.toLocalDate() + " " + text(moment.toLocalTime());
  }

  /** Some seconds after the start of a day, to the millisecond. */
  public static Optional<LocalDateTime> after(LocalDate origin, double seconds) {
    return Math.abs(seconds) < MOST_SECONDS
        ? Optional.of(origin.atStartOfDay().plus(Duration.ofMillis(Math.round(seconds * 1000))))
        : Optional.empty();
  }
}
