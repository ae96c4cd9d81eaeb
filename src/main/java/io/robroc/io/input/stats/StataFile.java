package io.robroc.io.input.stats;

import static java.util.Objects.requireNonNull;

import io.robroc.io.Cursor;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.DateTimes;
import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@code .dta}: rows of one length, and after them the long texts and the value labels. */
final class StataFile implements StatFile {
  private static final LocalDate ORIGIN = LocalDate.of(1960, 1, 1);

  private final Bytes bytes;
  private final Source source;
  private final StataLayout layout;
  private final int[] offsets;
  private final Limits limits = new Limits();
  private final Map<Reference, String> longTexts = new HashMap<>();
  private final Map<String, Map<String, String>> labelSets = new HashMap<>();
  private long read;
  private int referenceWidth;

  /** Names a long text by the cell in which it first stood. */
  private record Reference(long column, long row) {
    static Reference at(ByteBuffer row, int at, int width) {
      return new Reference(
          Bytes.unsigned(row, at, width), Bytes.unsigned(row, at + width, Long.BYTES - width));
    }
  }

  StataFile(Bytes bytes, Source source, @Nullable String encoding) throws IOException {
    this.bytes = bytes;
    this.source = source;
    layout = StataLayout.read(bytes, encoding);
    offsets = new int[layout.types().length + 1];
    for (int j = 0; j < layout.types().length; j++) {
      int width = StataLayout.width(layout.types()[j]);
      DamagedFileException.unless(width > 0 && width <= 2045, "a column has an unknown type");
      offsets[j + 1] = Limits.requireRecord(offsets[j] + (long) width);
    }
  }

  private int rowLength() {
    return offsets[offsets.length - 1];
  }

  private long dataLength() {
    return Math.multiplyExact(layout.rows(), rowLength());
  }

  @Override
  public List<Variable> variables() throws IOException {
    bytes.skip(dataLength());
    if (layout.isTagged()) {
      readLongTexts(bytes, false);
      bytes.expect("</strls><value_labels>");
      while (bytes.take("<lbl>")) {
        readLabels();
        bytes.expect("</lbl>");
      }
      bytes.expect("</value_labels>");
    } else {
      while (!bytes.peek(1).isEmpty()) {
        readLabels();
      }
    }
    return IntStream.range(0, layout.types().length).mapToObj(this::variable).toList();
  }

  private Variable variable(int column) {
    String format = layout.formats().get(column);
    Variable.Kind kind = Variable.Kind.NUMBER;
    if (layout.types()[column] <= StataLayout.LONG_TEXT) {
      kind = Variable.Kind.TEXT;
    } else if (format.matches("%-?t?d.*")) {
      kind = Variable.Kind.date(ORIGIN, DateTimes.SECONDS_IN_A_DAY);
    } else if (format.matches("%-?tc.*")) {
      kind = Variable.Kind.moment(ORIGIN, 0.001, DateTimes::text);
    }
    return new Variable(
        layout.names().get(column),
        kind,
        labelSets.getOrDefault(layout.labelSets().get(column), Map.of()));
  }

  private void readLongTexts(Bytes from, boolean keep) throws IOException {
    from.expect("</data><strls>");
    while (from.take("GSO")) {
      Reference reference = new Reference(from.unsigned(4), from.unsigned(layout.rowNumberWidth()));
      from.skip(1);
      long length = from.unsigned(4);
      if (keep) {
        Limits.requireCell(length);
        limits.hold(length + 64);
        longTexts.put(reference, layout.texts().read(from.bytes(length)));
      } else {
        from.skip(length);
      }
    }
  }

  private void readLabels() throws IOException {
    int length = bytes.integer();
    String name = layout.texts().read(bytes.bytes(layout.nameWidth()));
    bytes.skip(3);
    ByteBuffer table = bytes.buffer(length);
    int count = table.getInt(0);
    Map<String, String> labels = new LinkedHashMap<>();
    for (int k = 0; k < count; k++) {
      int start = 8 + 8 * count + table.getInt(8 + 4 * k);
      String label = layout.texts().read(table, start, length - start);
      limits.hold(label.length() + 64L);
      labels.put(Integer.toString(table.getInt(8 + 4 * (count + k))), label);
    }
    limits.hold(name.length());
    labelSets.put(name, labels);
  }

  @Override
  public Cursor<@Nullable Object[]> rows(int[] columns) throws IOException {
    if (Arrays.stream(columns).anyMatch(j -> layout.types()[j] == StataLayout.LONG_TEXT)) {
      try (Bytes again = new Bytes(source.open()).order(bytes.order())) {
        again.skip(bytes.position() + dataLength());
        readLongTexts(again, true);
      }
    }
    List<Variable> variables =
        IntStream.range(0, layout.types().length).mapToObj(this::variable).toList();
    return () -> {
      if (read >= layout.rows()) {
        return null;
      }
      read++;
      ByteBuffer row = bytes.buffer(rowLength());
      return Arrays.stream(columns)
          .mapToObj(
              j ->
                  variables.get(j).isText()
                      ? Cells.ofTyped(text(row, j))
                      : variables.get(j).cell(number(row, j)))
          .toArray();
    };
  }

  private String text(ByteBuffer row, int column) {
    int at = offsets[column];
    if (layout.types()[column] != StataLayout.LONG_TEXT) {
      return layout.texts().read(row, at, layout.types()[column]);
    }
    if (row.getLong(at) == 0) {
      return "";
    }
    if (referenceWidth == 0) {
      // R's haven gives version 119 the references of 118. A text is named by its own row when it
      // first comes.
      Reference older = Reference.at(row, at, 2);
      boolean isOlder =
          layout.referenceWidth() == 3
              && longTexts.containsKey(older)
              && (older.row == read || !longTexts.containsKey(Reference.at(row, at, 3)));
      referenceWidth = isOlder ? 2 : layout.referenceWidth();
    }
    return requireNonNull(longTexts.get(Reference.at(row, at, referenceWidth)));
  }

  /** The highest values of each type stand for {@code .} and {@code .a} to {@code .z}. */
  private double number(ByteBuffer row, int column) {
    int at = offsets[column];
    return switch (layout.types()[column]) {
      case StataLayout.BYTE -> below(row.get(at), 0x1p7 - layout.missingCodes());
      case StataLayout.INT -> below(row.getShort(at), 0x1p15 - layout.missingCodes());
      case StataLayout.LONG -> below(row.getInt(at), 0x1p31 - layout.missingCodes());
      case StataLayout.FLOAT ->
          row.getFloat(at) < 0x1p127 ? Cells.widen(row.getFloat(at)) : Double.NaN;
      default -> below(row.getDouble(at), 0x1p1023);
    };
  }

  private static double below(double value, double firstMissing) {
    return value < firstMissing ? value : Double.NaN;
  }
}
