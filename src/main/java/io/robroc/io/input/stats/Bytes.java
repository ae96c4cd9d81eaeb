package io.robroc.io.input.stats;

import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A stream that is read as numbers and fields. It throws {@link EOFException} at its end. */
final class Bytes implements Closeable {
  private final BufferedInputStream stream;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;

  Bytes(InputStream stream) {
    this.stream = new BufferedInputStream(stream, 1 << 16);
  }

  static String ascii(byte[] bytes, int from, int length) {
    return new String(bytes, from, length, StandardCharsets.ISO_8859_1);
  }

  static String ascii(ByteBuffer buffer, int from, int length) {
    return StandardCharsets.ISO_8859_1.decode(buffer.slice(from, length)).toString();
  }

  Bytes order(ByteOrder other) {
    order = other;
    return this;
  }

  ByteOrder order() {
    return order;
  }

  long position() {
    return position;
  }

  /** What is left of the stream. */
  InputStream rest() {
    return stream;
  }

  byte[] bytes(long count) throws IOException {
    DamagedFileException.unless(count >= 0, "a length is negative");
    byte[] bytes = stream.readNBytes(Limits.requireRecord(count));
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return bytes;
  }

  ByteBuffer buffer(long count) throws IOException {
    return ByteBuffer.wrap(bytes(count)).order(order);
  }

  String ascii(int count) throws IOException {
    return ascii(bytes(count), 0, count);
  }

  int integer() throws IOException {
    return buffer(Integer.BYTES).getInt();
  }

  long unsigned(int width) throws IOException {
    return unsigned(buffer(width), 0, width);
  }

  static long unsigned(ByteBuffer buffer, int from, int width) {
    long value = 0;
    for (int k = 0; k < width; k++) {
      value =
          value << Byte.SIZE
              | (buffer.get(
                      from + (buffer.order().equals(ByteOrder.BIG_ENDIAN) ? k : width - 1 - k))
                  & 0xff);
    }
    return value;
  }

  /** The bits of a number that is stored without its least significant bytes. */
  static long leading(ByteBuffer buffer, int from, int width) {
    return unsigned(buffer, from, width) << (Byte.SIZE * (Long.BYTES - width));
  }

  void skip(long count) throws IOException {
    DamagedFileException.unless(count >= 0, "a length is negative");
    stream.skipNBytes(count);
    position += count;
  }

  /** The next bytes, fewer at the end, which stay unread. */
  String peek(int count) throws IOException {
    stream.mark(count);
    byte[] next = stream.readNBytes(count);
    stream.reset();
    return ascii(next, 0, next.length);
  }

  /** Passes a text if it comes next, and tells whether it did. */
  boolean take(String text) throws IOException {
    boolean found = peek(text.length()).equals(text);
    skip(found ? text.length() : 0);
    return found;
  }

  void expect(String text) throws IOException {
    DamagedFileException.unless(
        ascii(text.length()).equals(text), "it lacks " + text.strip() + " where that belongs");
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
