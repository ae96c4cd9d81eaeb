package io.robroc.io.input.sheets;

import io.robroc.io.Cursor;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.faults.Limits;
import io.robroc.settings.Decimals;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sheet of an {@code .xlsx}. A row or a cell that does not state its place follows
 * the last one.
 */
final class XlsxSheet implements Cursor<Book.Row> {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XmlPart xml;
  private final List<String> texts;
  private final List<SheetCells> styles;
  private final boolean from1904;

  /**
   * Whether Excel is to compute the formulas on opening. A saved result of 0 is then a stand-in.
   */
  private final boolean uncomputed;

  private final Consumer<Book.Merge> merges;
  private int number;

  XlsxSheet(
      XmlPart xml,
      List<String> texts,
      List<SheetCells> styles,
      boolean from1904,
      boolean uncomputed,
      Consumer<Book.Merge> merges) {
    this.uncomputed = uncomputed;
    this.xml = xml;
    this.texts = texts;
    this.styles = styles;
    this.from1904 = from1904;
    this.merges = merges;
  }

  /** The runs of a text end to end, without the hints on their pronunciation. */
  static String richText(XmlPart xml, String element) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name = xml.nextWithin(element); name != null; name = xml.nextWithin(element)) {
      if (name.equals("t")) {
        text.append(xml.text());
        Limits.requireCell(text.length());
      }
      while (name.equals("rPh") && xml.nextWithin(name) != null) {
        xml.text();
      }
    }
    return unescape(text.toString());
  }

  private static String unescape(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  @Override
  public Book.@Nullable Row next() throws IOException {
    for (String name = xml.next(); name != null; name = xml.next()) {
      if (name.equals("row")) {
        number = xml.attribute("r").isEmpty() ? number + 1 : Integer.parseInt(xml.attribute("r"));
        boolean hidden = xml.attribute("hidden").matches("1|true");
        return new Book.Row(number, cells(), hidden);
      }
      if (name.equals("mergeCell")) {
        CellRangeAddress range = CellRangeAddress.valueOf(xml.attribute("ref"));
        merges.accept(
            new Book.Merge(
                range.getFirstColumn(), range.getFirstRow() + 1, range.getLastRow() + 1));
      }
    }
    return null;
  }

  private @Nullable Object[] cells() throws IOException {
    List<@Nullable Object> cells = new ArrayList<>();
    int column = -1;
    long bytes = 0;
    for (String name = xml.nextWithin("row"); name != null; name = xml.nextWithin("row")) {
      if (name.equals("c")) {
        column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
        Limits.requireColumns(column + 1L);
        Object cell = cell();
        if (cell != null) {
          cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), null));
          cells.set(column, cell);
          bytes = Limits.requireRecord(bytes + (cell instanceof String text ? text.length() : 0));
        }
      }
    }
    return cells.toArray();
  }

  /** From 0, of a place such as {@code AB12}. */
  private static int column(String place) {
    int column = 0;
    for (int k = 0; k < Math.min(place.length(), 4) && Character.isLetter(place.charAt(k)); k++) {
      column = 26 * column + Character.toUpperCase(place.charAt(k)) - 'A' + 1;
    }
    return column - 1;
  }

  private @Nullable Object cell() throws IOException {
    String type = xml.attribute("t");
    int style = xml.attribute("s").isEmpty() ? 0 : Integer.parseInt(xml.attribute("s"));
    String value = null;
    String formula = null;
    for (String name = xml.nextWithin("c"); name != null; name = xml.nextWithin("c")) {
      switch (name) {
        case "v" -> value = xml.text();
        case "is" -> value = richText(xml, name);
        case "f" -> formula = xml.text();
        default -> {}
      }
    }
    if (formula != null && uncomputed && "0".equals(value)) {
      return "=" + formula;
    }
    if (value == null || value.isEmpty()) {
      // A formula whose result was never saved is no empty cell.
      return formula == null || (value != null && type.equals("str")) ? null : "=" + formula;
    }
    return value(type, value, style < styles.size() ? styles.get(style) : SheetCells.PLAIN);
  }

  private @Nullable Object value(String type, String value, SheetCells style) {
    return switch (type) {
      case "s" -> Cells.ofTyped(texts.get(Integer.parseInt(value.strip())));
      case "b" -> Cells.ofTyped(value.matches("1|true"));
      case "d" ->
          value.matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z?")
              ? SheetCells.text(LocalDateTime.parse(StringUtils.removeEnd(value, "Z")))
              : value;
      case "str" -> Cells.ofTyped(unescape(value));
      case "", "n" -> number(value.strip(), style);
      default -> Cells.ofTyped(value);
    };
  }

  /** A whole number keeps all its digits, as an identifier needs. */
  private Object number(String text, SheetCells style) {
    OptionalDouble number = Decimals.parse(text);
    if (number.isEmpty()) {
      return text;
    }
    return text.length() > 15 && text.matches("-?\\d{16,40}")
        ? new BigDecimal(text)
        : style.cell(number.getAsDouble(), from1904);
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
