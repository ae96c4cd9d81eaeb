package io.robroc.io.input.stats;

import io.robroc.io.Cursor;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .sas7bdat}, whose layout SAS does not publish. So the rows that are found must be those
 * that it counts.
 */
final class SasFile implements StatFile {
  private static final int HEADER = 256;
  private static final int WIDE = 0x33;
  private static final Map<Integer, String> ENCODINGS = encodings();

  /** The codes for no encoding, for ASCII and for any. */
  private static final Set<Integer> UNSTATED = Set.of(0, 28, 204);

  private final Source source;
  private final ByteOrder order;
  private final int word;
  private final int headerLength;
  private final int pageLength;
  private final long pages;
  private final boolean byStatTransfer;
  private final Texts texts;
  private final SasDescription description;
  private final List<Variable> variables;
  private final Optional<SasCompression> compression;
  private long live;
  private long deleted;

  SasFile(Bytes bytes, Source source, @Nullable String encoding) throws IOException {
    this.source = source;
    ByteBuffer header = bytes.buffer(HEADER);
    word = header.get(32) == WIDE ? Long.BYTES : Integer.BYTES;
    int padding = header.get(35) == WIDE ? 4 : 0;
    order = header.get(37) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    header.order(order);
    int code = header.get(70) & 0xff;
    texts =
        Texts.of(
            encoding,
            UNSTATED.contains(code) ? null : ENCODINGS.getOrDefault(code, "SAS's " + code));
    headerLength = header.getInt(196 + padding);
    pageLength = header.getInt(200 + padding);
    pages = Bytes.unsigned(header, 204 + padding, word);
    byStatTransfer = Bytes.ascii(header, 213 + padding + word, 7).equals(".0000M0");
    DamagedFileException.unless(pageLength >= HEADER, "its pages have no valid length");
    description = new SasDescription(word);
    bytes.order(order).skip(headerLength - HEADER);
    for (long page = 0; page < pages && !description.isComplete(); page++) {
      SasPage next = new SasPage(bytes.buffer(pageLength), word);
      for (SasPage.Subheader subheader : next.subheaders()) {
        if (!isRow(next, subheader)) {
          description.add(subheader);
        }
      }
    }
    variables = description.variables(texts);
    compression = description.compression();
  }

  private static Map<Integer, String> encodings() {
    // Each run of names starts at its code.
    Map<Integer, String> runs =
        Map.ofEntries(
            Map.entry(20, "UTF-8"),
            Map.entry(
                39,
                "TIS-620 ISO-8859-15 IBM437 IBM850 IBM852 IBM857 IBM00858 IBM862 IBM864 IBM865"
                    + " IBM866 IBM869 x-IBM874 x-IBM921 x-IBM922 x-IBM1129"),
            Map.entry(56, "x-IBM737 IBM775 IBM860 IBM863"),
            Map.entry(69, "x-MacRoman x-MacArabic x-MacHebrew x-MacGreek x-MacThai"),
            Map.entry(75, "x-MacTurkish x-MacUkraine"),
            Map.entry(118, "x-windows-950 x-EUC-TW"),
            Map.entry(123, "Big5"),
            Map.entry(125, "GB18030 GBK"),
            Map.entry(134, "EUC-JP"),
            Map.entry(136, "windows-31j x-IBM942 windows-31j"),
            Map.entry(140, "EUC-KR x-windows-949 x-windows-949"),
            Map.entry(205, "GB18030"),
            Map.entry(242, "ISO-8859-13"),
            Map.entry(245, "x-MacCroatian x-MacCyrillic x-MacRomania x-SJIS_0213"));
    Map<Integer, String> names = new HashMap<>();
    runs.forEach(
        (first, run) -> {
          String[] own = run.split(" ", -1);
          IntStream.range(0, own.length).forEach(k -> names.put(first + k, own[k]));
        });
    for (int k = 0; k < 9; k++) {
      names.put(29 + k, "ISO-8859-" + (k + 1));
      names.put(60 + k, "windows-" + (1250 + k));
    }
    return names;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public Cursor<@Nullable Object[]> rows(int[] columns) throws IOException {
    Bytes bytes = new Bytes(source.open()).order(order);
    bytes.skip(headerLength);
    Deque<ByteBuffer> waiting = new ArrayDeque<>();
    Cursor<@Nullable Object[]> rows =
        () -> {
          while (waiting.isEmpty() && (bytes.position() - headerLength) / pageLength < pages) {
            addRows(new SasPage(bytes.buffer(pageLength), word), waiting);
          }
          if (waiting.isEmpty()) {
            requireAllFound();
            return null;
          }
          ByteBuffer stored = waiting.remove();
          int length = description.counts().rowLength();
          ByteBuffer row =
              stored.limit() < length ? compression.orElseThrow().unpack(stored, length) : stored;
          return Arrays.stream(columns).mapToObj(j -> cell(row, j)).toArray();
        };
    return rows.closing(bytes);
  }

  /** A row that did not shrink is stored plainly, and may start like a description. */
  private boolean isRow(SasPage page, SasPage.Subheader subheader) {
    return subheader.storage() != SasPage.PLAIN
        || (subheader.mayBeRow()
            && !page.isAmendment()
            && description.hasColumns()
            && subheader.bytes().limit() == description.counts().rowLength());
  }

  private void addRows(SasPage page, Deque<ByteBuffer> rows) throws IOException {
    SasDescription.Counts counts = description.counts();
    for (SasPage.Subheader subheader :
        compression.isEmpty() ? List.<SasPage.Subheader>of() : page.subheaders()) {
      if (subheader.storage() == SasPage.DELETED_ROW) {
        deleted++;
      } else if (isRow(page, subheader) && (live > 0 || subheader.signature(word) == 0)) {
        rows.add(subheader.bytes());
        live++;
      }
    }
    long count =
        Math.min(
            counts.rows() - live - deleted,
            page.isData() ? page.blocks() : page.isMixed() ? counts.onAMixedPage() : 0);
    int first = count > 0 ? firstRow(page) : 0;
    for (int row = 0; row < count; row++) {
      if (page.isDeleted(row, first, counts.rowLength())) {
        deleted++;
      } else {
        rows.add(
            page.bytes().slice(first + row * counts.rowLength(), counts.rowLength()).order(order));
        live++;
      }
    }
  }

  /** SAS starts the rows at a multiple of 8; Stat/Transfer may not. */
  private int firstRow(SasPage page) {
    int gap = page.body() % Long.BYTES;
    int next = page.bytes().getInt(page.body());
    return page.body() + (byStatTransfer && next != 0 && next != 0x20202020 ? 0 : gap);
  }

  private void requireAllFound() throws IOException {
    SasDescription.Counts counts = description.counts();
    DamagedFileException.unless(
        live + deleted == counts.rows() || live == counts.rows() - counts.deleted(),
        "it counts "
            + Wording.count(counts.rows(), "row")
            + ", and "
            + Decimals.grouped(live + deleted)
            + " were found, as can happen after edits in place");
  }

  private @Nullable Object cell(ByteBuffer row, int column) {
    SasDescription.Place place = description.place(column);
    if (place.isText()) {
      return Cells.ofTyped(texts.read(row, place.offset(), place.width()));
    }
    long bits = Bytes.leading(row, place.offset(), place.width());
    return variables.get(column).cell(Double.longBitsToDouble(bits));
  }
}
