package io.robroc.io.input.stats;

import io.robroc.io.input.faults.DamagedFileException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The two ways in which SAS compresses a row. */
enum SasCompression {
  /** {@code COMPRESS=CHAR}: runs of bytes. */
  SASYZCRL {
    @Override
    void step(ByteBuffer packed, ByteBuffer row) throws IOException {
      int control = next(packed);
      int command = control >> 4;
      int low = control & 0xf;
      switch (command) {
        case 0, 1 -> copy(packed, row, 4096 * command + 256 * low + next(packed) + 64);
        case 2 -> copy(packed, row, low + 96);
        case 4 -> repeat(row, 256 * low + next(packed) + 18, packed.get());
        case 5, 6, 7 -> repeat(row, 256 * low + next(packed) + 17, filler(command - 5));
        case 8, 9, 10, 11 -> copy(packed, row, 16 * (command - 8) + low + 1);
        case 12 -> repeat(row, low + 3, packed.get());
        case 13, 14, 15 -> repeat(row, low + 2, filler(command - 13));
        default -> throw new DamagedFileException("a compressed row has an unknown command");
      }
    }
  },

  /**
   * {@code COMPRESS=BINARY}: Ross's compression, where 16 bits tell 16 literal bytes from commands.
   */
  SASYZCR2 {
    @Override
    void step(ByteBuffer packed, ByteBuffer row) {
      int commands = next(packed) << Byte.SIZE | next(packed);
      for (int bit = 1 << 15; bit > 0 && packed.hasRemaining(); bit >>= 1) {
        if ((commands & bit) == 0) {
          row.put(packed.get());
          continue;
        }
        int control = next(packed);
        int command = control >> 4;
        int low = control & 0xf;
        switch (command) {
          case 0 -> repeat(row, low + 3, packed.get());
          case 1 -> repeat(row, 16 * next(packed) + low + 19, packed.get());
          case 2 -> recall(row, 16 * next(packed) + low + 3, next(packed) + 16);
          default -> recall(row, 16 * next(packed) + low + 3, command);
        }
      }
    }
  };

  abstract void step(ByteBuffer packed, ByteBuffer row) throws IOException;

  ByteBuffer unpack(ByteBuffer packed, int length) throws IOException {
    ByteBuffer row = ByteBuffer.allocate(length).order(packed.order());
    while (packed.hasRemaining()) {
      step(packed, row);
    }
    DamagedFileException.unless(!row.hasRemaining(), "a compressed row is too short");
    return row;
  }

  private static int next(ByteBuffer packed) {
    return packed.get() & 0xff;
  }

  private static byte filler(int index) {
    return (byte) "@ \0".charAt(index);
  }

  private static void copy(ByteBuffer packed, ByteBuffer row, int count) {
    for (int k = 0; k < count; k++) {
      row.put(packed.get());
    }
  }

  private static void repeat(ByteBuffer row, int count, byte value) {
    for (int k = 0; k < count; k++) {
      row.put(value);
    }
  }

  private static void recall(ByteBuffer row, int back, int count) {
    for (int k = 0; k < count; k++) {
      row.put(row.get(row.position() - back));
    }
  }
}
