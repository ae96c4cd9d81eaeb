package io.robroc.io.input.stats;

import io.robroc.io.input.faults.DamagedFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Streams of zlib that follow one another up to a position, as one stream. */
final class ZlibBlocks extends InputStream {
  private final Inflater inflater = new Inflater();
  private final Bytes packed;
  private final long end;
  private ByteBuffer input = ByteBuffer.allocate(0);

  ZlibBlocks(Bytes packed, long end) {
    this.packed = packed;
    this.end = end;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0) {
      if (!input.hasRemaining() && packed.position() < end) {
        input = packed.buffer(Math.min(1 << 16, end - packed.position()));
      }
      if (!input.hasRemaining() && (inflater.finished() || inflater.getBytesRead() == 0)) {
        return -1;
      }
      if (inflater.finished()) {
        inflater.reset();
      }
      int before = input.position();
      inflater.setInput(input);
      try {
        count = inflater.inflate(into, from, length);
      } catch (DataFormatException e) {
        throw new DamagedFileException("a compressed block is not valid");
      }
      DamagedFileException.unless(
          count > 0 || input.position() > before || inflater.finished(),
          "a compressed block is incomplete");
    }
    return count;
  }

  @Override
  public void close() {
    inflater.end();
  }
}
