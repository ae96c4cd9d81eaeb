package io.robroc.io.input.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.ParquetDecodingException;
import org.junit.jupiter.api.Test;

class HybridRunsTest {
  private static byte[] encode(int[] values, int width) throws IOException {
    RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(width, 64, 1 << 20, new HeapByteBufferAllocator());
    for (int value : values) {
      encoder.writeInt(value);
    }
    return encoder.toBytes().toByteArray();
  }

  @Property(seed = "1", tries = 300)
  void readsWhatParquetEncodes(@ForAll long seed, @ForAll @IntRange(max = 31) int width)
      throws IOException {
    RandomGenerator random = new SplittableRandom(seed);
    int[] values =
        IntStream.range(0, 200)
            .flatMap(
                unused -> {
                  int value = (int) random.nextLong(1L << width);
                  return IntStream.range(0, random.nextInt(9) == 0 ? random.nextInt(300) : 1)
                      .map(i -> value);
                })
            .toArray();
    byte[] bytes = encode(values, width);
    HybridRuns runs = new HybridRuns(new ByteArrayInputStream(bytes), bytes.length, width);

    for (int from = 0; from < values.length; ) {
      int[] some = new int[Math.min(values.length - from, random.nextInt(100))];
      runs.read(some, some.length);
      assertThat(some).isEqualTo(Arrays.copyOfRange(values, from, from + some.length));
      from += some.length;
    }
  }

  @Test
  void runsThatAreCutShortAreRefusedAtEveryLength() throws IOException {
    int[] values = IntStream.range(0, 64).map(i -> i < 32 ? i : 300).toArray();
    byte[] bytes = encode(values, 9);

    for (int length = 0; length < bytes.length; length++) {
      HybridRuns runs = new HybridRuns(new ByteArrayInputStream(bytes), length, 9);
      assertThatThrownBy(() -> runs.read(new int[64], 64))
          .isInstanceOf(ParquetDecodingException.class);
    }
  }
}
