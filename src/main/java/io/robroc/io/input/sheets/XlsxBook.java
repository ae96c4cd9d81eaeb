package io.robroc.io.input.sheets;

import io.robroc.io.Cursor;
import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.files.ZipArchive;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** An {@code .xlsx}: a zip archive of XML parts, as ECMA-376 describes them. */
final class XlsxBook implements Book {
  private static final int MOST_BYTES = 100 << 20;
  private static final long MOST_UNPACKED_BYTES = 500L << 20;
  private static final int MOST_ITEMS = 100_000;
  private static final String WORKBOOK = "xl/workbook.xml";

  private final ZipArchive zip;
  private final Limits limits = new Limits();
  private final List<String> names = new ArrayList<>();
  private final List<String> parts = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<SheetCells> styles = new ArrayList<>();
  private final BitSet hidden = new BitSet();
  private boolean from1904;
  private boolean uncomputed;

  XlsxBook(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
    requireSmall(bytes.length <= MOST_BYTES);
    zip = new ZipArchive(new SeekableInMemoryByteChannel(bytes));
    Map<String, Long> sizes = zip.sizes();
    requireSmall(
        sizes.values().stream().mapToDouble(size -> size).sum() <= MOST_UNPACKED_BYTES
            && sizes.entrySet().stream()
                .allMatch(
                    part ->
                        Wording.lower(part.getKey()).contains("worksheets")
                            || part.getValue() <= MOST_BYTES));
    if (!zip.has(WORKBOOK)) {
      throw new InputException(
          "unreadable_input",
          "--input is a document that robroc cannot read, such as .ods, .xlsb or .numbers. Save it"
              + " as .xlsx or CSV.");
    }
    readWorkbook(readRelations());
  }

  private static void requireSmall(boolean small) {
    if (!small) {
      throw new InputException(
          "input_too_large",
          "--input is past the limits for a workbook: 100 MB, or unpacked 500 MB with 100 MB of"
              + " text. Save the sheet as CSV.");
    }
  }

  /** Reads the parts that all sheets share, and returns the sheets' own by their ids. */
  private Map<String, String> readRelations() throws IOException {
    Map<String, String> sheets = new HashMap<>();
    try (XmlPart xml = new XmlPart(zip.open("xl/_rels/workbook.xml.rels"))) {
      while (xml.next() != null) {
        String target = xml.attribute("Target");
        String part = target.startsWith("/") ? target : "xl/" + target;
        String type = xml.attribute("Type");
        limits.hold(part.length());
        if (type.endsWith("/worksheet")) {
          sheets.put(xml.attribute("Id"), part);
        } else if (type.endsWith("/sharedStrings") && texts.isEmpty() && zip.has(part)) {
          readTexts(part);
        } else if (type.endsWith("/styles") && styles.isEmpty()) {
          readStyles(part);
        }
      }
    }
    return sheets;
  }

  private void readWorkbook(Map<String, String> sheets) throws IOException {
    try (XmlPart xml = new XmlPart(zip.open(WORKBOOK))) {
      for (String name = xml.next(); name != null; name = xml.next()) {
        if (name.equals("workbookPr")) {
          from1904 |= xml.attribute("date1904").matches("1|true");
        } else if (name.equals("calcPr")) {
          uncomputed = xml.attribute("fullCalcOnLoad").matches("1|true");
        } else if (name.equals("sheet")) {
          hidden.set(names.size(), xml.attribute("state").matches("hidden|veryHidden"));
          names.add(xml.attribute("name"));
          parts.add(sheets.getOrDefault(xml.attribute("id"), ""));
          requireSmall(names.size() <= MOST_ITEMS);
        }
      }
    }
  }

  private void readTexts(String part) throws IOException {
    try (XmlPart xml = new XmlPart(zip.open(part))) {
      for (String name = xml.next(); name != null; name = xml.next()) {
        if (name.equals("si")) {
          texts.add(XlsxSheet.richText(xml, name));
          limits.hold(texts.get(texts.size() - 1).length());
        }
      }
    }
  }

  private void readStyles(String part) throws IOException {
    Map<String, String> formats = new HashMap<>();
    try (XmlPart xml = new XmlPart(zip.open(part))) {
      for (String name = xml.next(); name != null; name = xml.next()) {
        while (name.equals("numFmts") && xml.nextWithin(name) != null) {
          formats.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
          requireSmall(formats.size() <= MOST_ITEMS);
        }
        for (String inner = name.equals("cellXfs") ? xml.nextWithin(name) : null;
            inner != null;
            inner = xml.nextWithin(name)) {
          if (inner.equals("xf")) {
            String id = xml.attribute("numFmtId");
            styles.add(
                id.isEmpty()
                    ? SheetCells.PLAIN
                    : SheetCells.of(Integer.parseInt(id), formats.get(id)));
            requireSmall(styles.size() <= MOST_ITEMS);
          }
        }
      }
    }
  }

  @Override
  public List<String> sheets() {
    return names;
  }

  @Override
  public boolean isHidden(int sheet) {
    return hidden.get(sheet);
  }

  /** A sheet that holds only a chart has no part with rows. */
  @Override
  public Cursor<Row> rows(int sheet, Consumer<Merge> merges) throws IOException {
    return parts.get(sheet).isEmpty()
        ? () -> null
        : new XlsxSheet(
            new XmlPart(zip.open(parts.get(sheet))), texts, styles, from1904, uncomputed, merges);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
