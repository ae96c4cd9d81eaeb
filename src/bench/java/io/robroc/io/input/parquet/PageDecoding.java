package io.robroc.io.input.parquet;

import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.files.FileRange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A marker and an age from two million rows of Parquet, by our decoder and by parquet-java's column
 * reader.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 9, time = 1)
public class PageDecoding {
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message rows { optional double marker; optional double age; }");

  private final Configuration hadoop = new Configuration();
  private final FileRange file = new FileRange("target/benchmark/pages.parquet", 0, Long.MAX_VALUE);

  @Setup
  public void write() throws IOException {
    Files.deleteIfExists(Path.of(file.file()));
    RandomGenerator random = new SplittableRandom(1);
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.file()))
            .withType(SCHEMA)
            .build()) {
      for (int i = 0; i < 2_000_000; i++) {
        writer.write(
            new SimpleGroup(SCHEMA)
                .append("marker", random.nextInt(20_000) / 100.0)
                .append("age", (double) random.nextInt(90)));
      }
    }
  }

  @Benchmark
  public double own() throws IOException {
    double sum = 0;
    try (ParquetBatches batches =
        new ParquetBatches(file, List.of("marker", "age"), Map.of(), hadoop)) {
      for (CellBatch batch = batches.next(); batch != null; batch = batches.next()) {
        for (CellColumn column : batch.columns()) {
          for (double value : column.numbers()) {
            sum += value;
          }
        }
      }
    }
    return sum;
  }

  @Benchmark
  public double library() throws IOException {
    double sum = 0;
    try (ParquetFileReader reader = ParquetFiles.open(file, hadoop)) {
      for (PageReadStore pages = reader.readNextRowGroup();
          pages != null;
          pages = reader.readNextRowGroup()) {
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                pages, new GroupRecordConverter(SCHEMA).getRootConverter(), SCHEMA, null);
        for (ColumnDescriptor column : SCHEMA.getColumns()) {
          ColumnReader values = store.getColumnReader(column);
          for (long i = 0; i < pages.getRowCount(); i++, values.consume()) {
            sum += values.getCurrentDefinitionLevel() == 1 ? values.getDouble() : 0;
          }
        }
      }
    }
    return sum;
  }
}
