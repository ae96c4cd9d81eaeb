package io.robroc.io.input.text;

import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.io.input.files.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The first bytes of a text file, in which its layout is sought. */
record TextStart(byte[] bytes, boolean isWholeFile, TextEncoding encoding) {
  private static final int STEP = 1 << 20;

  /** A file of long rows is read on, until it has shown so many line ends. */
  private static final int FEWEST_LINES = 6;

  /** A row, and the offsets of its first byte and of the one after its last. */
  record Row(@Nullable Object[] cells, int start, int end) {}

  static TextStart read(Path path, Configuration hadoop, TextEncoding encoding) throws IOException {
    try (InputStream stream = encoding.plain(ByteSource.open(path, hadoop))) {
      byte[] bytes = {};
      boolean ended = false;
      for (long lines = 0; !ended && lines < FEWEST_LINES && bytes.length < Limits.RECORD_BYTES; ) {
        byte[] more = stream.readNBytes(STEP);
        lines +=
            IntStream.range(0, more.length)
                .filter(i -> Quoting.isLineEnd(more[i]))
                .limit(FEWEST_LINES)
                .count();
        ended = more.length < STEP;
        bytes = ArrayUtils.addAll(bytes, more);
      }
      return new TextStart(bytes, ended, encoding);
    }
  }

  /** With a character for each byte. */
  String text() {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /**
   * Those that are not blank, as far as they can be read. A fault is reported, with its place, when
   * the whole file is.
   */
  List<Row> rows(int offset, char delimiter, int most) throws IOException {
    RecordReader records =
        new RecordReader(
            new ByteArrayInputStream(bytes, offset, bytes.length - offset), delimiter, encoding);
    List<Row> rows = new ArrayList<>();
    try {
      for (int start = offset;
          rows.size() < most && records.advance();
          start = offset + (int) records.position()) {
        // The last row may be cut.
        if (!records.isBlank() && (isWholeFile || offset + records.position() < bytes.length)) {
          rows.add(new Row(records.all(), start, offset + (int) records.position()));
        }
      }
      return rows;
    } catch (MalformedRowException e) {
      return rows;
    }
  }

  static List<@Nullable Object[]> cells(List<Row> rows) {
    return rows.stream().<@Nullable Object[]>map(Row::cells).toList();
  }
}
