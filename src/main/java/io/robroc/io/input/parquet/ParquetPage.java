package io.robroc.io.input.parquet;

import static java.util.Objects.requireNonNull;

import io.robroc.io.input.faults.DamagedFileException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.ParquetDecodingException;
import org.jspecify.annotations.Nullable;

/** One data page of a column that is not nested: which rows have a value, and those values. */
final class ParquetPage {
  private final Integers levels;
  private final @Nullable HybridRuns entries;
  private final @Nullable ValuesReader values;
  private int left;

  private interface Integers {
    void read(int[] into, int count);
  }

  ParquetPage(ColumnDescriptor column, @Nullable DataPage page) throws IOException {
    ByteBufferInputStream data;
    Encoding encoding;
    boolean required = column.getMaxDefinitionLevel() == 0;
    Integers present = (into, count) -> Arrays.fill(into, 0, count, 1);
    if (page instanceof DataPageV1 first) {
      data = first.getBytes().toInputStream();
      encoding = first.getValueEncoding();
      levels = required ? present : leadingLevels(column, first, data);
    } else if (page instanceof DataPageV2 second) {
      ByteBufferInputStream own = second.getDefinitionLevels().toInputStream();
      levels = required ? present : new HybridRuns(own, own.available(), 1)::read;
      data = second.getData().toInputStream();
      encoding = second.getDataEncoding();
    } else {
      throw new ParquetDecodingException("a column has fewer values than rows.");
    }
    left = page.getValueCount();
    DamagedFileException.unless(left >= 0, "a count of values is negative");
    if (encoding.usesDictionary()) {
      // A page of nulls may lack even the width.
      int width = data.available() == 0 ? 0 : data.read();
      entries = new HybridRuns(data, data.available(), width);
      values = null;
    } else {
      entries = null;
      boolean split = encoding == Encoding.BYTE_STREAM_SPLIT;
      values = (split ? Encoding.PLAIN : encoding).getValuesReader(column, ValuesType.VALUES);
      values.initFromPage(left, split ? joined(data, column) : data);
    }
  }

  /**
   * The first bytes of all values stand together, then the second, and so on. The library knows
   * this only for floats.
   */
  private static ByteBufferInputStream joined(ByteBufferInputStream data, ColumnDescriptor column)
      throws IOException {
    int width =
        switch (column.getPrimitiveType().getPrimitiveTypeName()) {
          case INT32, FLOAT -> Integer.BYTES;
          case INT64, DOUBLE -> Long.BYTES;
          default -> column.getPrimitiveType().getTypeLength();
        };
    byte[] streams = data.readNBytes(data.available());
    byte[] values = new byte[streams.length];
    int count = streams.length / width;
    for (int i = 0; i < count * width; i++) {
      values[i] = streams[i % width * count + i / width];
    }
    return ByteBufferInputStream.wrap(ByteBuffer.wrap(values));
  }

  private static Integers leadingLevels(
      ColumnDescriptor column, DataPageV1 page, ByteBufferInputStream data) throws IOException {
    if (page.getDlEncoding() == Encoding.RLE) {
      return new HybridRuns(data, BytesUtils.readIntLittleEndian(data), 1)::read;
    }
    ValuesReader reader = page.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    reader.initFromPage(page.getValueCount(), data);
    return (into, count) -> IntStream.range(0, count).forEach(i -> into[i] = reader.readInteger());
  }

  int rowsLeft() {
    return left;
  }

  /** For the next rows, 1 where there is a value and 0 where there is none. */
  void readPresence(int[] into, int count) {
    left -= count;
    levels.read(into, count);
  }

  /**
   * The places in the column's dictionary of the next values, if the page has no {@link #values}.
   */
  void readEntries(int[] into, int count) {
    requireNonNull(entries).read(into, count);
  }

  /** Null where the page uses the dictionary. */
  @Nullable ValuesReader values() {
    return values;
  }
}
