package io.robroc.io.input.text;

import io.robroc.io.input.Reading;
import io.robroc.io.input.files.ByteSource;
import io.robroc.io.input.grid.Margins;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** Finds where the data of a text file end. */
final class TextFooter {
  private static final int TAIL_BYTES = 1 << 16;

  /**
   * A packed file is unpacked for this only if the input is no larger, or it would take a pass on
   * the driver.
   */
  private static final long MOST_PACKED_BYTES = 32L << 20;

  private static final long MOST_UNPACKED_BYTES = 512L << 20;
  private static final Pattern LINE = Pattern.compile("([^\r\n]*+)(\r\n?|\n|\\z)");

  private TextFooter() {}

  /** The last bytes of a file, and their offset. */
  private record Tail(byte[] bytes, long offset) {}

  /** The offset of the first row of the footer, or beyond all. */
  static long start(
      FileStatus file,
      TextStart start,
      int dataStart,
      char delimiter,
      Margins margins,
      Reading reading)
      throws IOException {
    Tail tail =
        start.isWholeFile() ? new Tail(start.bytes(), 0) : tail(file, start.encoding(), reading);
    String text = new String(tail.bytes, StandardCharsets.ISO_8859_1);
    List<MatchResult> lines =
        LINE.matcher(text)
            .region(Math.max(0, text.length() - TAIL_BYTES), text.length())
            .results()
            .filter(line -> line.end() > line.start() && tail.offset + line.start() >= dataStart)
            .toList();
    List<@Nullable Object[]> last = new ArrayList<>();
    // An odd number of quotes may close a cell of several lines.
    for (int k = lines.size() - 1; k >= 0 && last.size() <= Margins.FOOTER_ROWS; k--) {
      String line = lines.get(k).group(1);
      List<TextStart.Row> row =
          new TextStart(line.getBytes(StandardCharsets.ISO_8859_1), true, start.encoding())
              .rows(0, delimiter, 1);
      boolean sound =
          StringUtils.countMatches(line, '"') % 2 == 0
              && (!row.isEmpty() || line.indexOf('"') < 0 || line.matches("[\"\\s,;|]*+"));
      last.add(
          0, !sound ? new Object[] {line} : row.isEmpty() ? new Object[0] : row.get(0).cells());
      if (!sound) {
        break;
      }
    }
    int count = margins.countFooterRows(last);
    return count == 0 ? Long.MAX_VALUE : tail.offset + lines.get(lines.size() - count).start();
  }

  private static Tail tail(FileStatus file, TextEncoding encoding, Reading reading)
      throws IOException {
    try (InputStream stream = encoding.plain(ByteSource.open(file.getPath(), reading.hadoop()))) {
      if (stream instanceof FSDataInputStream seekable) {
        seekable.seek(file.getLen() - TAIL_BYTES);
        return new Tail(stream.readNBytes(TAIL_BYTES), file.getLen() - TAIL_BYTES);
      }
      boolean small =
          reading.files().files().stream().mapToLong(FileStatus::getLen).sum() <= MOST_PACKED_BYTES;
      byte[] before = new byte[0];
      for (long offset = 0; small && offset < MOST_UNPACKED_BYTES; offset += TAIL_BYTES) {
        byte[] next = stream.readNBytes(TAIL_BYTES);
        if (next.length < TAIL_BYTES) {
          return new Tail(ArrayUtils.addAll(before, next), offset - before.length);
        }
        before = next;
      }
      return new Tail(new byte[0], 0);
    }
  }
}
