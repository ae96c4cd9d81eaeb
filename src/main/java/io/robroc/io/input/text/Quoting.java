package io.robroc.io.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * Where a byte of delimited text stands. The reader and the search for the places at which a file
 * may be cut share this, so they agree on where each row ends.
 */
enum Quoting {
  CELL_START,
  PLAIN,
  QUOTED,
  /** After a quote inside quotes: the cell's end, or the first of two that stand for one. */
  QUOTE_SEEN;

  Quoting after(int symbol, char delimiter) {
    if (this == QUOTED) {
      return symbol == '"' ? QUOTE_SEEN : QUOTED;
    }
    if (symbol == delimiter || isLineEnd(symbol)) {
      return CELL_START;
    }
    if (symbol == '"' && this != PLAIN) {
      return QUOTED;
    }
    return symbol == ' ' && this == CELL_START ? CELL_START : PLAIN;
  }

  static boolean isLineEnd(int symbol) {
    return symbol == '\n' || symbol == '\r';
  }

  /** The state after some bytes, for each state before them, in the order of the constants. */
  static Quoting[] across(InputStream stream, long length, char delimiter) throws IOException {
    Quoting[] states = values();
    byte[] buffer = new byte[1 << 16];
    for (long left = length; left > 0; left -= buffer.length) {
      int count = stream.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
      // States that have met stay together, so after a few bytes at most two need following.
      Map<Quoting, Quoting> ends = new EnumMap<>(Quoting.class);
      Arrays.setAll(
          states,
          k -> ends.computeIfAbsent(states[k], state -> state.after(buffer, count, delimiter)));
    }
    return states;
  }

  private Quoting after(byte[] bytes, int count, char delimiter) {
    Quoting state = this;
    for (int i = 0; i < count; i++) {
      state = state.after(bytes[i], delimiter);
    }
    return state;
  }
}
