package io.robroc.io.input.stats;

import io.robroc.io.Cursor;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import io.robroc.settings.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A SAS transport file: cards of 80 bytes, and numbers in IBM's hexadecimal floating point. */
final class TransportFile implements StatFile {
  private static final int CARD = 80;
  private static final String HEADER = "HEADER RECORD*******";

  private final Bytes bytes;
  private final Texts texts;
  private final List<Variable> variables = new ArrayList<>();
  private final List<int[]> places = new ArrayList<>();
  private int rowLength;

  TransportFile(Bytes bytes, @Nullable String encoding) throws IOException {
    this.bytes = bytes.order(ByteOrder.BIG_ENDIAN);
    texts = Texts.of(encoding);
    boolean longNames = bytes.ascii(3 * CARD).startsWith(HEADER + "LIBV8");
    long size = number(card("MEMB"), 74, 78);
    card("DSC");
    bytes.skip(2 * CARD);
    long count = number(card("NAMST", "NAMESTR"), 48, 58);
    Limits.requireColumns(count);
    for (int j = 0; j < count; j++) {
      ByteBuffer field = bytes.buffer(size);
      String longName = longNames ? texts.read(field, 88, 32) : "";
      variables.add(
          new Variable(
              longName.isEmpty() ? texts.read(field, 8, 8) : longName,
              field.getShort(0) == 1 ? SasKinds.of(texts.read(field, 56, 8)) : Variable.Kind.TEXT,
              Map.of()));
      int width = field.getChar(4);
      DamagedFileException.unless(
          width > 0 && (variables.get(j).isText() || width <= Double.BYTES),
          "a column has no valid width");
      places.add(new int[] {rowLength, width});
      rowLength = Limits.requireRecord((long) rowLength + width);
    }
    DamagedFileException.unless(count > 0, "it has no columns");
    bytes.skip(Math.floorMod(-bytes.position(), CARD));
    // Long labels may come first.
    String next = "";
    while (!next.startsWith(HEADER + "OBS")) {
      next = bytes.ascii(CARD);
    }
  }

  private String card(String... kinds) throws IOException {
    String card = bytes.ascii(CARD);
    DamagedFileException.unless(
        Stream.of(kinds).anyMatch(kind -> card.startsWith(HEADER + kind)),
        "a header is not where it belongs");
    return card;
  }

  private static long number(String card, int from, int to) {
    return Long.parseLong(card.substring(from, to).strip());
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public Cursor<@Nullable Object[]> rows(int[] columns) {
    return () -> {
      if (hasEnded()) {
        return null;
      }
      ByteBuffer row = bytes.buffer(rowLength);
      return Arrays.stream(columns).mapToObj(j -> cell(row, j)).toArray();
    };
  }

  /**
   * Nothing counts the rows. After the last, blanks fill the card, and another table may follow.
   */
  private boolean hasEnded() throws IOException {
    int padding = Math.floorMod(-bytes.position(), CARD);
    String next = bytes.peek(padding + HEADER.length() + 4);
    if (!next.startsWith(" ".repeat(padding))) {
      return false;
    }
    if (next.startsWith(HEADER + "MEMB", padding)) {
      throw new InputException(
          "unreadable_input",
          "--input is a transport file with several tables. Export the one that you need to a file"
              + " of its own.");
    }
    return next.length() == padding;
  }

  private @Nullable Object cell(ByteBuffer row, int column) {
    int offset = places.get(column)[0];
    int width = places.get(column)[1];
    if (variables.get(column).isText()) {
      return Cells.ofTyped(texts.read(row, offset, width));
    }
    // A sign, a power of 16 plus 64, and 56 bits of fraction.
    long bits = Bytes.leading(row, offset, width);
    int first = (int) (bits >>> 56);
    long fraction = bits & (1L << 56) - 1;
    if (fraction == 0) {
      boolean missing = first == '.' || first == '_' || (first >= 'A' && first <= 'Z');
      return missing ? null : variables.get(column).cell(0);
    }
    double size = Math.scalb((double) fraction, 4 * ((first & 0x7f) - 64) - 56);
    return variables.get(column).cell(bits < 0 ? -size : size);
  }
}
