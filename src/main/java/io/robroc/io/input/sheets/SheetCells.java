package io.robroc.io.input.sheets;

import java.time.LocalDateTime;
import java.time.LocalTime;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** What a number on a sheet means, by the format in which it is shown. */
record SheetCells(boolean isDate, int digits) {
  static final SheetCells PLAIN = new SheetCells(false, 0);
  private static final int LONGEST_FORMAT = 255;

  /** Takes a format's number, and its text unless Excel has it built in. */
  static SheetCells of(int id, @Nullable String format) {
    String bare =
        format == null || format.length() > LONGEST_FORMAT
            ? ""
            : format.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    boolean builtInDate =
        (id >= 14 && id <= 17)
            || id == 22
            || (id >= 27 && id <= 31)
            || id == 36
            || (id >= 50 && id <= 58);
    return new SheetCells(
        bare.isEmpty() ? builtInDate : bare.matches("(?i)(?!standard).*([dy]|mmm).*"),
        bare.matches("00+") ? bare.length() : 0);
  }

  /** Stored models name their cohorts in this spelling. */
  static String text(LocalDateTime moment) {
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toString();
  }

  Object cell(Number number, boolean from1904) {
    double value = number.doubleValue();
    if (isDate && value >= 0 && value < 3e6) {
      return text(DateUtil.getLocalDateTime(value, from1904));
    }
    // An identifier that is shown with leading zeros.
    return digits > 0 && value >= 0 && value < 1e15 && value == Math.rint(value)
        ? StringUtils.leftPad(Long.toString((long) value), digits, '0')
        : number;
  }
}
