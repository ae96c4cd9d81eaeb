package io.robroc.io.input.text;

import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.io.input.rows.RowFile;
import io.robroc.settings.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits the bytes of delimited text into rows and cells. */
final class RecordReader implements Closeable {

  private final InputStream stream;
  private final char delimiter;
  private final TextEncoding encoding;
  private final byte[] buffer = new byte[1 << 13];
  private int next;
  private int filled;
  private long consumed;
  private byte[] row = new byte[1024];
  private int length;
  private int[] ends = new int[64];
  private int cells;

  RecordReader(InputStream stream, char delimiter, TextEncoding encoding) {
    this.stream = stream;
    this.delimiter = delimiter;
    this.encoding = encoding;
  }

  /** The bytes that have been read. */
  long position() {
    return consumed;
  }

  /** Passes the rest of a row that began earlier. */
  void skipRow(Quoting start) throws IOException {
    Quoting state = start;
    for (int symbol = read();
        symbol >= 0 && (state == Quoting.QUOTED || !Quoting.isLineEnd(symbol));
        symbol = read()) {
      state = state.after(symbol, delimiter);
    }
  }

  /** Reads a row, blank ones too; false at the end. */
  boolean advance() throws IOException {
    length = 0;
    cells = 0;
    Quoting state = Quoting.CELL_START;
    boolean closed = false;
    int symbol = read();
    if (symbol < 0) {
      return false;
    }
    for (;
        symbol >= 0 && (state == Quoting.QUOTED || !Quoting.isLineEnd(symbol));
        symbol = read()) {
      closed = state == Quoting.QUOTE_SEEN || (closed && state == Quoting.PLAIN);
      take(symbol, state, closed);
      state = state.after(symbol, delimiter);
    }
    if (state == Quoting.QUOTED) {
      throw new MalformedRowException(
          "opens a quote that is never closed. Close it, or check that the file is whole.");
    }
    endCell();
    return true;
  }

  private void take(int symbol, Quoting state, boolean closed) {
    if (state == Quoting.QUOTED) {
      if (symbol != '"') {
        append(symbol);
      }
    } else if (symbol == delimiter) {
      endCell();
    } else if (symbol == '"' && state == Quoting.CELL_START) {
      length = start(cells);
    } else if (!closed || (symbol == '"' && state == Quoting.QUOTE_SEEN)) {
      append(symbol);
    } else if (symbol != ' ') {
      // Lenient readers take this for text, and a stray quote then swallows whole rows.
      throw new MalformedRowException(
          "has text after a closing quote. Double each quote that is inside a quoted cell; R does"
              + " with qmethod = \"double\".");
    }
  }

  int size() {
    return cells;
  }

  /** Null if it is empty. With {@code strict}, it must be valid in the encoding. */
  @Nullable String cell(int index, boolean strict) {
    return index >= cells || start(index) == ends[index]
        ? null
        : encoding.decode(row, start(index), ends[index], strict);
  }

  @Nullable Object[] all() {
    return IntStream.range(0, cells).mapToObj(j -> cell(j, false)).toArray();
  }

  boolean isBlank() {
    for (int i = 0; i < length; i++) {
      if (row[i] > ' ') {
        return false;
      }
    }
    return RowFile.isBlank(all());
  }

  boolean hasDigit(int index) {
    for (int i = index < cells ? start(index) : length; index < cells && i < ends[index]; i++) {
      if (row[i] >= '0' && row[i] <= '9') {
        return true;
      }
    }
    return false;
  }

  boolean hasNuls() {
    return IntStream.range(1, length).anyMatch(i -> row[i] == 0 && row[i - 1] == 0);
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private int start(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  private void append(int symbol) {
    if (length == row.length) {
      if (length >= Limits.RECORD_BYTES || length - start(cells) >= Limits.CELL_BYTES) {
        throw new MalformedRowException(
            "is longer than 16 MB, or has a cell longer than 1 MB. Check that the file is delimited"
                + " text, and that its quotes are closed.");
      }
      row = Arrays.copyOf(row, 2 * length);
    }
    row[length++] = (byte) symbol;
  }

  private void endCell() {
    if (cells == Limits.COLUMNS) {
      throw new MalformedRowException(
          "has more than "
              + Wording.count(Limits.COLUMNS, "cell")
              + ". Check that the file has line ends.");
    }
    ends = cells == ends.length ? Arrays.copyOf(ends, 2 * cells) : ends;
    ends[cells++] = length;
  }

  private int read() throws IOException {
    if (next == filled) {
      next = 0;
      filled = stream.readNBytes(buffer, 0, buffer.length);
      if (filled == 0) {
        return -1;
      }
    }
    consumed++;
    return buffer[next++] & 0xff;
  }
}
