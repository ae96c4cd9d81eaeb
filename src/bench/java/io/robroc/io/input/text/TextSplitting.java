package io.robroc.io.input.text;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.robroc.settings.Decimals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Three of twelve columns from 200,000 rows of text, by our reader and by univocity's, which Spark
 * uses.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 9, time = 1)
public class TextSplitting {
  private final RandomGenerator random = new SplittableRandom(1);
  private final byte[] text =
      Stream.generate(
              () ->
                  random
                      .doubles(12)
                      .mapToObj(value -> Decimals.fixed(100 * value, 2))
                      .collect(Collectors.joining(",", "", "\n")))
          .limit(200_000)
          .collect(Collectors.joining())
          .getBytes(StandardCharsets.UTF_8);

  @Benchmark
  public long own() throws IOException {
    RecordReader records =
        new RecordReader(new ByteArrayInputStream(text), ',', new TextEncoding("UTF-8", true));
    long length = 0;
    while (records.advance()) {
      for (int j = 0; j < 12; j += 4) {
        length += String.valueOf(records.cell(j, true)).length();
      }
    }
    return length;
  }

  @Benchmark
  public long library() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.selectIndexes(0, 4, 8);
    settings.setReadInputOnSeparateThread(false);
    long length = 0;
    for (String[] row :
        new CsvParser(settings).iterate(new ByteArrayInputStream(text), StandardCharsets.UTF_8)) {
      for (String cell : row) {
        length += cell.length();
      }
    }
    return length;
  }
}
