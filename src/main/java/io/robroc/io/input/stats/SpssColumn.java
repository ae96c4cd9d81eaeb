package io.robroc.io.input.stats;

import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.DateTimes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * A variable of an SPSS file, while the records that describe it are read. Texts stay bytes until
 * the encoding is known.
 */
final class SpssColumn {
  /** A row is made of slots of this many bytes. */
  static final int SLOT = 8;

  /** A longer text is cut into variables of this width, each padded to whole slots. */
  private static final int SEGMENT = 255;

  private static final LocalDate ORIGIN = LocalDate.of(1582, 10, 14);
  private static final Set<Integer> DATE_FORMATS = Set.of(20, 23, 24, 28, 29, 30, 38, 39);
  private static final Set<Integer> MOMENT_FORMATS = Set.of(22, 41);

  private final int slot;
  private final int format;
  private final List<ByteBuffer> missing = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private byte[] name;
  private int width;
  private boolean missingRange;

  /** A code as it is stored, and its label. */
  record Label(ByteBuffer code, byte[] text) {}

  /** A width of 0 marks a number. */
  SpssColumn(byte[] name, int slot, int width, int format) {
    this.name = name;
    this.slot = slot;
    this.width = width;
    this.format = format;
  }

  int slot() {
    return slot;
  }

  /** With a character for each byte. */
  String key() {
    return Bytes.ascii(name, 0, name.length).replaceFirst("[ \0]+$", "");
  }

  void rename(String key) {
    name = key.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns the number of variables that a text of this width was cut into. */
  int widen(int whole) {
    width = whole;
    return (whole + 251) / 252;
  }

  void addMissing(ByteBuffer code) {
    missing.add(code);
  }

  /** Its first two missing codes are the ends of a range. */
  void markMissingRange() {
    missingRange = true;
  }

  void addLabel(Label label) {
    labels.add(label);
  }

  Variable variable(Texts texts) {
    Map<String, String> named = new LinkedHashMap<>();
    labels.forEach(
        label ->
            named.put(
                width == 0 ? Cells.text(label.code.getDouble(0)) : texts.read(label.code),
                texts.read(label.text)));
    return new Variable(texts.read(name), kind(), named);
  }

  private Variable.Kind kind() {
    if (width > 0) {
      return Variable.Kind.TEXT;
    }
    if (DATE_FORMATS.contains(format)) {
      return Variable.Kind.date(ORIGIN, 1);
    }
    return MOMENT_FORMATS.contains(format)
        ? Variable.Kind.moment(ORIGIN, 1, DateTimes::text)
        : Variable.Kind.NUMBER;
  }

  /** NaN for the system's missing value and for the user's. */
  double number(ByteBuffer row) {
    double value = row.getDouble(SLOT * slot);
    boolean isMissing =
        value == -Double.MAX_VALUE
            || (missingRange
                && value >= missing.get(0).getDouble(0)
                && value <= missing.get(1).getDouble(0));
    for (ByteBuffer code : missing) {
      isMissing |= value == code.getDouble(0);
    }
    return isMissing ? Double.NaN : value;
  }

  @Nullable Object text(ByteBuffer row, Texts texts) {
    byte[] whole = new byte[width];
    for (int k = 0; k * SEGMENT < width; k++) {
      row.get(
          SLOT * slot + k * (SEGMENT + 1),
          whole,
          k * SEGMENT,
          Math.min(SEGMENT, width - k * SEGMENT));
    }
    // Some writers fill a slot with NUL rather than split a letter between two.
    String text = texts.read(ArrayUtils.removeAllOccurrences(whole, (byte) 0));
    return missing.stream().anyMatch(code -> texts.read(code).equals(text))
        ? null
        : Cells.ofTyped(text);
  }
}
