package io.robroc.io.input.stats;

import io.robroc.io.input.cells.DateTimes;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Pattern;

/** What SAS's display formats say of a number. A time of day stays a number of seconds. */
final class SasKinds {
  private static final LocalDate ORIGIN = LocalDate.of(1960, 1, 1);
  private static final Pattern DATE =
      Pattern.compile(
          "DATE|DAY|DOWNAME|JULDAY|JULIAN|MONNAME|MONTH|MONYY|QTRR?|WEEKDAT[EX]|WEEKDAY|WORDDAT[EX]|YEAR|YYMON|NLDATE\\w*|(IS|[BE])8601DA|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?");
  private static final Pattern MOMENT =
      Pattern.compile(
          "DATETIME|M?DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|NLDATM\\w*|TOD|(IS|[BE])8601(D[NTXZ]|LX)");

  private SasKinds() {}

  static Variable.Kind of(String format) {
    String name = format.toUpperCase(Locale.ROOT).replaceFirst("\\d*\\.?\\d*$", "");
    if (DATE.matcher(name).matches()) {
      return Variable.Kind.date(ORIGIN, DateTimes.SECONDS_IN_A_DAY);
    }
    // Stored models name their cohorts in this spelling.
    return MOMENT.matcher(name).matches()
        ? Variable.Kind.moment(
            ORIGIN,
            1,
            moment -> moment.toInstant(ZoneOffset.UTC).toString().replace("T00:00:00Z", ""))
        : Variable.Kind.NUMBER;
  }
}
