package io.robroc.io.input.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.io.ParquetDecodingException;

/**
 * Parquet's runs of repeated and of bit-packed integers. It decodes many at a time, which Parquet's
 * own decoder cannot.
 */
final class HybridRuns {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** With room after the last for a whole long to be read. */
  private final byte[] bytes;

  private final long endBit;
  private final int width;
  private long bit;
  private long nextRun;
  private long left;
  private boolean packed;

  /** Takes so many bytes from the stream, which hold integers of so many bits. */
  HybridRuns(InputStream stream, int length, int width) throws IOException {
    if (width > Integer.SIZE || length < 0 || length > stream.available()) {
      throw damaged();
    }
    bytes = new byte[length + Long.BYTES];
    stream.readNBytes(bytes, 0, length);
    endBit = 8L * length;
    this.width = width;
  }

  void read(int[] into, int count) {
    for (int filled = 0; filled < count; ) {
      if (left == 0) {
        startRun();
      }
      int end = filled + (int) Math.min(left, count - filled);
      left -= end - filled;
      if (packed) {
        unpack(into, filled, end);
      } else {
        Arrays.fill(into, filled, end, valueAt(bit));
      }
      filled = end;
    }
  }

  private void unpack(int[] into, int from, int to) {
    long start = bit;
    bit += (long) width * (to - from);
    if (bit > endBit) {
      throw damaged();
    }
    for (int i = from; i < to; i++, start += width) {
      into[i] = valueAt(start);
    }
  }

  private int valueAt(long start) {
    return (int)
        (((long) LONGS.get(bytes, (int) (start >>> 3)) >>> (start & 7)) & ((1L << width) - 1));
  }

  /** A header of seven bits to the byte has the run's length, and in its last bit the kind. */
  private void startRun() {
    bit = nextRun;
    long header = 0;
    byte piece = -1;
    for (int shift = 0; piece < 0; shift += 7, bit += 8) {
      if (bit >= endBit || shift > Integer.SIZE) {
        throw damaged();
      }
      piece = bytes[(int) (bit >>> 3)];
      header |= (piece & 0x7FL) << shift;
    }
    packed = (header & 1) == 1;
    left = packed ? 8 * (header >>> 1) : header >>> 1;
    nextRun = bit + (packed ? left * width : (width + 7) / 8 * 8L);
    if (!packed && nextRun > endBit) {
      throw damaged();
    }
  }

  private static ParquetDecodingException damaged() {
    return new ParquetDecodingException("a page is cut short or damaged.");
  }
}
