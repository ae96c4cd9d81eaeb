package io.robroc.io.input.stats;

import io.robroc.io.Cursor;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An SPSS file, whose rows are plain, or coded a byte to a slot, or coded and then packed with
 * zlib.
 */
final class SpssFile implements StatFile {
  private static final int HEADER = 176;
  private static final int PLAIN = 0;
  private static final int ZLIB = 2;

  /** The codes that stand for no small whole number. */
  private static final int PADDING = 0;

  private static final int END = 252;
  private static final int LITERAL = 253;
  private static final int BLANKS = 254;
  private static final int MISSING = 255;

  private final ByteBuffer header;
  private final SpssDictionary dictionary;
  private final Texts texts;
  private final List<Variable> variables;
  private Bytes bytes;
  private ByteBuffer codes = ByteBuffer.allocate(0);
  private long read;

  SpssFile(Bytes bytes, @Nullable String encoding) throws IOException {
    header = bytes.buffer(HEADER);
    // The layout's number, 2 or 3, shows the order of the bytes.
    header.order(header.get(64) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    this.bytes = bytes.order(header.order());
    dictionary = new SpssDictionary(bytes);
    texts = dictionary.texts(encoding);
    variables = dictionary.columns().stream().map(column -> column.variable(texts)).toList();
  }

  private int compression() {
    return header.getInt(72);
  }

  /** Negative if the writer did not know. */
  private int statedRows() {
    return header.getInt(80);
  }

  @Override
  public boolean isWeighted() {
    return header.getInt(76) != 0;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public Cursor<@Nullable Object[]> rows(int[] columns) throws IOException {
    if (compression() == ZLIB) {
      ByteBuffer places = bytes.buffer(3 * Long.BYTES);
      bytes = new Bytes(new ZlibBlocks(bytes, places.getLong(Long.BYTES))).order(header.order());
    }
    Cursor<@Nullable Object[]> rows =
        () -> {
          ByteBuffer row =
              read == statedRows() && read > 0
                  ? null
                  : compression() == PLAIN ? plainRow() : codedRow();
          if (row == null && read < statedRows()) {
            throw new EOFException();
          }
          read += row == null ? 0 : 1;
          return row == null ? null : Arrays.stream(columns).mapToObj(j -> cell(row, j)).toArray();
        };
    return rows.closing(bytes);
  }

  private @Nullable ByteBuffer plainRow() throws IOException {
    return bytes.peek(1).isEmpty()
        ? null
        : bytes.buffer((long) SpssColumn.SLOT * dictionary.slots());
  }

  private @Nullable ByteBuffer codedRow() throws IOException {
    ByteBuffer row =
        ByteBuffer.allocate(SpssColumn.SLOT * dictionary.slots()).order(header.order());
    double bias = header.getDouble(84);
    while (row.hasRemaining()) {
      if (!codes.hasRemaining() && !bytes.peek(1).isEmpty()) {
        codes = bytes.buffer(SpssColumn.SLOT);
      }
      int code = codes.hasRemaining() ? codes.get() & 0xff : END;
      switch (code) {
        case PADDING -> {}
        case END -> {
          if (row.position() > 0) {
            throw new EOFException();
          }
          return null;
        }
        case LITERAL -> row.put(bytes.bytes(SpssColumn.SLOT));
        case BLANKS -> row.putLong(0x2020202020202020L);
        case MISSING -> row.putDouble(Double.NaN);
        default -> row.putDouble(code - bias);
      }
    }
    return row;
  }

  private @Nullable Object cell(ByteBuffer row, int index) {
    SpssColumn column = dictionary.columns().get(index);
    return variables.get(index).isText()
        ? column.text(row, texts)
        : variables.get(index).cell(column.number(row));
  }
}
