package io.robroc.io.input.stats;

import io.robroc.io.input.faults.DamagedFileException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A page of a {@code .sas7bdat}: pointers to subheaders, then perhaps rows, and the subheaders at
 * its end.
 *
 * @param word the bytes of an offset or a count, 4 or 8
 */
record SasPage(ByteBuffer bytes, int word) {
  static final int ROW_SIZE = 0xF7F7F7F7;
  static final int COLUMN_COUNT = 0xF6F6F6F6;
  static final int TEXTS = -3;
  static final int NAMES = -1;
  static final int ATTRIBUTES = -4;
  static final int FORMAT = -1026;

  private static final int KIND = 0x0F00;
  private static final int DATA = 0x100;
  private static final int MIXED = 0x200;
  private static final int AMENDMENTS = 0x400;
  private static final int INDEX = 0x9000;
  private static final int HAS_DELETED = 0x80;

  /** How a subheader is stored. */
  static final int PLAIN = 0;

  static final int PACKED_ROW = 4;
  static final int DELETED_ROW = 5;

  /** Describes columns, or in a compressed file holds a row. */
  record Subheader(ByteBuffer bytes, int storage, boolean mayBeRow) {
    /** Which description it is; 0 for none. */
    int signature(int word) {
      if (storage != PLAIN || bytes.limit() < 2 * word) {
        return 0;
      }
      for (int at = 0; at < word; at += Integer.BYTES) {
        if (bytes.getInt(at) == ROW_SIZE || bytes.getInt(at) == COLUMN_COUNT) {
          return bytes.getInt(at);
        }
      }
      long value = word == Long.BYTES ? bytes.getLong(0) : bytes.getInt(0);
      return value < 0 && value >= FORMAT ? (int) value : 0;
    }
  }

  private int field(int index) {
    return Short.toUnsignedInt(bytes.getShort(4 * word + 2 * index));
  }

  private boolean is(int kind) {
    return (field(0) & INDEX) != INDEX && (field(0) & KIND) == kind;
  }

  boolean isData() {
    return is(DATA);
  }

  boolean isMixed() {
    return is(MIXED);
  }

  boolean isAmendment() {
    return is(AMENDMENTS);
  }

  int blocks() {
    return field(1);
  }

  private int pointers() {
    return isData() ? 0 : field(2);
  }

  /** Where the pointers end. */
  int body() {
    return pointer(pointers());
  }

  private int pointer(int index) {
    return 4 * word + 8 + 3 * word * index;
  }

  List<Subheader> subheaders() throws IOException {
    List<Subheader> all = new ArrayList<>();
    for (int k = 0; (is(0) || isMixed() || isAmendment()) && k < pointers(); k++) {
      long offset = Bytes.unsigned(bytes, pointer(k), word);
      long length = Bytes.unsigned(bytes, pointer(k) + word, word);
      int storage = bytes.get(pointer(k) + 2 * word);
      if (storage == DELETED_ROW) {
        all.add(new Subheader(ByteBuffer.allocate(0), storage, true));
      } else if (length != 0 && (storage == PLAIN || storage == PACKED_ROW)) {
        DamagedFileException.unless(
            offset >= 0 && length > 0 && length <= bytes.limit() - offset,
            "a page points beyond its end");
        all.add(
            new Subheader(
                bytes.slice((int) offset, (int) length).order(bytes.order()),
                storage,
                bytes.get(pointer(k) + 2 * word + 1) == 1));
      }
    }
    return all;
  }

  /** A bit for each row follows the rows, after a gap that the page states. */
  boolean isDeleted(int row, int firstRow, int rowLength) {
    if ((field(0) & HAS_DELETED) == 0) {
      return false;
    }
    int marks = firstRow + (blocks() - pointers()) * rowLength + bytes.getInt(3 * word);
    return (bytes.get(marks + row / Byte.SIZE) << (row % Byte.SIZE) & 0x80) != 0;
  }
}
