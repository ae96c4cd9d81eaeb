package io.robroc.io.input.stats;

import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The records between the header of an SPSS file and its rows, as the developers' guide of GNU PSPP
 * describes them.
 */
final class SpssDictionary {
  private static final int END = 999;
  private static final int CONTINUATION = -1;
  private static final int LONGEST_TEXT = 32_767;

  private final Limits limits = new Limits();
  private final List<SpssColumn> columns = new ArrayList<>();
  private final Map<Integer, SpssColumn> bySlot = new HashMap<>();
  private final Map<Integer, ByteBuffer> extensions = new HashMap<>();
  private int slots;

  SpssDictionary(Bytes bytes) throws IOException {
    for (int type = bytes.integer(); type != END; type = bytes.integer()) {
      switch (type) {
        case 2 -> readVariable(bytes);
        case 3 -> readLabels(bytes);
        case 6 -> bytes.skip(80L * bytes.integer());
        case 7 -> {
          int subtype = bytes.integer();
          long length = (long) bytes.integer() * bytes.integer();
          limits.hold(length);
          extensions.put(subtype, bytes.buffer(length));
        }
        default -> throw new DamagedFileException("its dictionary has a record of an unknown type");
      }
    }
    bytes.skip(Integer.BYTES);
    DamagedFileException.unless(!columns.isEmpty(), "it has no columns");
    joinLongTexts();
    Map<String, SpssColumn> byName = byName();
    pairs(13)
        .forEach(
            (name, longName) ->
                Optional.ofNullable(byName.get(name)).ifPresent(column -> column.rename(longName)));
    readLongTextCodes();
  }

  List<SpssColumn> columns() {
    return columns;
  }

  int slots() {
    return slots;
  }

  Texts texts(@Nullable String given) {
    ByteBuffer machine = extension(3);
    int page = machine.limit() < 32 ? 0 : machine.getInt(28);
    String numbered =
        page == 65_001
            ? "UTF-8"
            : page > 28_590 ? "ISO-8859-" + (page - 28_590) : "windows-" + page;
    // The pages 1 to 4 name no more than a family, such as 8-bit ASCII.
    return Texts.of(
        given, text(extension(20)), page > 4 ? numbered : null, page > 4 ? "Cp" + page : null);
  }

  private ByteBuffer extension(int subtype) {
    return extensions.getOrDefault(subtype, ByteBuffer.allocate(0));
  }

  private static String text(ByteBuffer bytes) {
    return Bytes.ascii(bytes, 0, bytes.limit());
  }

  private void readVariable(Bytes bytes) throws IOException {
    ByteBuffer fields = bytes.buffer(20);
    int width = fields.getInt(0);
    int missing = fields.getInt(8);
    DamagedFileException.unless(
        width >= CONTINUATION && width < 256 && missing >= -3 && missing <= 3 && missing != -1,
        "a column's description is not valid");
    SpssColumn column =
        new SpssColumn(
            bytes.bytes(SpssColumn.SLOT), slots++, width, fields.getInt(12) >> 16 & 0xff);
    if (fields.getInt(4) != 0) {
      bytes.skip((bytes.integer() + 3L) / 4 * 4);
    }
    for (int k = 0; k < Math.abs(missing); k++) {
      column.addMissing(bytes.buffer(SpssColumn.SLOT));
    }
    if (missing < 0) {
      column.markMissingRange();
    }
    if (width != CONTINUATION) {
      columns.add(column);
      bySlot.put(column.slot(), column);
    }
    Limits.requireColumns(columns.size());
    Limits.requireRecord((long) slots * SpssColumn.SLOT);
  }

  private void readLabels(Bytes bytes) throws IOException {
    List<SpssColumn.Label> labels = new ArrayList<>();
    for (int left = bytes.integer(); left > 0; left--) {
      ByteBuffer code = bytes.buffer(SpssColumn.SLOT);
      int length = (int) bytes.unsigned(1);
      limits.hold(length + 64L);
      labels.add(new SpssColumn.Label(code, bytes.bytes(length)));
      bytes.skip(Math.floorMod(-length - 1, SpssColumn.SLOT));
    }
    DamagedFileException.unless(bytes.integer() == 4, "some labels belong to no column");
    for (int left = bytes.integer(); left > 0; left--) {
      SpssColumn column = bySlot.get(bytes.integer() - 1);
      for (int k = 0; column != null && k < labels.size(); k++) {
        label(column, labels.get(k));
      }
    }
  }

  private void label(SpssColumn column, SpssColumn.Label label) {
    limits.hold(label.text().length + 64L);
    column.addLabel(label);
  }

  /** An extension of the form {@code NAME=value}, with tabs between. */
  private Map<String, String> pairs(int subtype) {
    Map<String, String> pairs = new HashMap<>();
    Pattern.compile("[\t\0]+")
        .splitAsStream(text(extension(subtype)))
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2)
        .limit(Limits.COLUMNS)
        .forEach(pair -> pairs.put(pair[0], pair[1]));
    return pairs;
  }

  private Map<String, SpssColumn> byName() {
    Map<String, SpssColumn> byName = new HashMap<>();
    columns.forEach(column -> byName.putIfAbsent(column.key(), column));
    return byName;
  }

  private void joinLongTexts() throws IOException {
    Map<String, String> widths = pairs(14);
    for (int j = 0; j < columns.size(); j++) {
      String width = widths.get(columns.get(j).key());
      if (width != null) {
        int whole = Integer.parseInt(width.strip());
        DamagedFileException.unless(
            whole > 0 && whole <= LONGEST_TEXT, "a text has no valid width");
        columns.subList(j + 1, j + columns.get(j).widen(whole)).clear();
      }
    }
  }

  /** The labels and the missing codes of texts that are wider than a slot. */
  private void readLongTextCodes() throws IOException {
    Map<String, SpssColumn> byName = byName();
    SpssColumn unknown = new SpssColumn(new byte[0], 0, 1, 0);
    for (Bytes bytes = stream(21); !bytes.peek(1).isEmpty(); ) {
      SpssColumn column = byName.getOrDefault(bytes.ascii(bytes.integer()), unknown);
      bytes.skip(Integer.BYTES);
      for (int left = bytes.integer(); left > 0; left--) {
        label(
            column,
            new SpssColumn.Label(bytes.buffer(bytes.integer()), bytes.bytes(bytes.integer())));
      }
    }
    for (Bytes bytes = stream(22); !bytes.peek(1).isEmpty(); ) {
      SpssColumn column = byName.getOrDefault(bytes.ascii(bytes.integer()), unknown);
      long count = bytes.unsigned(1);
      int length = bytes.integer();
      for (int k = 0; k < count; k++) {
        // Some writers repeat the length before each code.
        bytes.take(
            k == 0
                ? ""
                : text(ByteBuffer.allocate(Integer.BYTES).order(bytes.order()).putInt(length)));
        limits.hold(length);
        column.addMissing(bytes.buffer(length));
      }
    }
  }

  private Bytes stream(int subtype) {
    return new Bytes(new ByteArrayInputStream(extension(subtype).array()))
        .order(extension(subtype).order());
  }
}
