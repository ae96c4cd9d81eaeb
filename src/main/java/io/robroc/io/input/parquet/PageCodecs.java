package io.robroc.io.input.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;

/**
 * Parquet's codecs, with a limit on a page's size, and with LZ4 as fastparquet and early Arrow
 * write it.
 */
record PageCodecs(CompressionCodecFactory library) implements CompressionCodecFactory {
  private static final int MOST_BYTES = 128 << 20;
  private static final int FRAME = 2 * Integer.BYTES;

  static PageCodecs of(Configuration hadoop) {
    return new PageCodecs(HadoopCodecs.newFactory(hadoop, 0));
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return library.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput packed, int size) throws IOException {
        if (size > MOST_BYTES) {
          throw Limits.exceeded(
              "a page of Parquet is longer than 128 MB", "Write it with smaller pages");
        }
        return codec == CompressionCodecName.LZ4
            ? lz4(packed.toByteArray(), size)
            : library.getDecompressor(codec).decompress(packed, size);
      }

      @Override
      public void decompress(ByteBuffer packed, int length, ByteBuffer into, int size)
          throws IOException {
        into.put(decompress(BytesInput.from(packed.slice().limit(length)), size).toByteBuffer());
      }

      @Override
      public void release() {}
    };
  }

  /** Hadoop puts the two lengths of each block before it. Others write one bare block. */
  private BytesInput lz4(byte[] packed, int size) throws IOException {
    ByteBuffer lengths = ByteBuffer.wrap(packed);
    if (packed.length >= FRAME
        && lengths.getInt(0) > 0
        && lengths.getInt(0) <= size
        && lengths.getInt(Integer.BYTES) > 0
        && lengths.getInt(Integer.BYTES) <= packed.length - FRAME) {
      return library
          .getDecompressor(CompressionCodecName.LZ4)
          .decompress(BytesInput.from(packed), size);
    }
    byte[] page = new byte[size];
    DamagedFileException.unless(
        new Lz4Decompressor().decompress(packed, 0, packed.length, page, 0, size) == size,
        "a page is too short");
    return BytesInput.from(page);
  }

  @Override
  public void release() {
    library.release();
  }
}
