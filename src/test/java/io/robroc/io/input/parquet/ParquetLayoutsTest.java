package io.robroc.io.input.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.cli.Cli;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Parquet in each of its encodings gives what the same rows give as CSV, in a fit and in scores.
 */
class ParquetLayoutsTest {
  private static final int ROWS = 70_000;
  private static final String FLAGS =
      "--formula 'marker ~ age + dose + ward' --status status --at age=50 --at dose=1 --fpf 0.1";
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message cohort {
            required int64 id; optional double marker; optional int32 age; optional float dose;
            optional binary ward (STRING); required boolean status; optional int32 born (DATE);
          }\
          """);

  @TempDir private static Path folder;
  private static Run fitOfText;
  private static Run scoresOfText;

  @BeforeAll
  static void fitTheRowsAsText() throws IOException {
    Path plain = write("plain.parquet", WriterVersion.PARQUET_1_0, 0, ROWS);
    Path text = folder.resolve("cohort.csv");
    Duck.copy("SELECT * FROM '" + plain + "'", text, "");
    fitOfText = Run.fit(text, FLAGS, folder).succeeded();
    scoresOfText = Run.score(fitOfText.output(), text, "").succeeded();
  }

  /** Short pages, several row groups, scattered nulls and a long run of them. */
  private static Path write(String name, WriterVersion version, int dictionaryBytes, int rows)
      throws IOException {
    Path file = folder.resolve(name);
    RandomGenerator random = new SplittableRandom(1);
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(SCHEMA)
            .withWriterVersion(version)
            .withDictionaryEncoding(dictionaryBytes > 0)
            .withDictionaryPageSize(Math.max(64, dictionaryBytes))
            .withPageRowCountLimit(1003)
            .withRowGroupSize(600_000L)
            .build()) {
      for (int id = 0; id < rows; id++) {
        writer.write(row(id, random));
      }
    }
    return file;
  }

  private static Group row(long id, RandomGenerator random) {
    boolean diseased = random.nextBoolean();
    Group row =
        new SimpleGroup(SCHEMA)
            .append("id", id)
            .append("status", diseased)
            .append("born", -170_000);
    List<Runnable> optional =
        List.of(
            () ->
                row.add(
                    "marker",
                    Math.rint(100 * random.nextGaussian(diseased ? 21 : 20, 1 + id / 2e4)) / 100),
            () -> row.add("age", random.nextInt(-5, 90)),
            () -> row.add("dose", random.nextInt(9) / 4f),
            () -> row.add("ward", List.of("süd", "nord", "ost").get(random.nextInt(3))));
    optional.stream()
        .filter(unused -> random.nextInt(50) > 0 && id / 3000 != 7)
        .forEach(Runnable::run);
    return row;
  }

  /** A dictionary of 9000 bytes overflows, so that a column changes its encoding midway. */
  @ParameterizedTest
  @CsvSource({
    "PARQUET_1_0,0",
    "PARQUET_1_0,9000",
    "PARQUET_1_0,1000000",
    "PARQUET_2_0,0",
    "PARQUET_2_0,9000"
  })
  void encodingChangesNothing(WriterVersion version, int dictionaryBytes) throws IOException {
    Path file = write(version + "-" + dictionaryBytes + ".parquet", version, dictionaryBytes, ROWS);

    Run fit = Run.fit(file, FLAGS, folder).succeeded();
    Run scores = Run.score(fitOfText.output(), file, "").succeeded();

    assertThat(fit.table("summary")).isEqualTo(fitOfText.table("summary"));
    assertThat(fit.table("coefficients")).isEqualTo(fitOfText.table("coefficients"));
    assertThat(scores.fact("rows_positive")).isEqualTo(scoresOfText.fact("rows_positive"));
    assertThat(scores.warnings()).isEqualTo(scoresOfText.warnings());
    String added = digest("z, placement, threshold, positive, auc, extrapolated, problem");
    assertThat(scores.column("scores", added, ""))
        .isEqualTo(scoresOfText.column("scores", added, ""));
    assertThat(scores.column("scores", "id", ""))
        .isEqualTo(LongStream.range(0, ROWS).boxed().toList());
    String copied = digest("id, marker, age, dose, ward, status, born") + " AS hash";
    assertThat(scores.query("scores", copied, ""))
        .isEqualTo(Duck.query("SELECT " + copied + " FROM '" + file + "'"));
    assertThat(writer(scores)).isEqualTo("robroc");
    Dataset<Row> inSpark = Cli.spark().read().parquet(scores.output() + "/scores.parquet");
    assertThat(inSpark.filter("id >= 69000 AND z > 0").select("id", "z").collectAsList())
        .hasSameSizeAs(scores.query("scores", "id", "WHERE id >= 69000 AND z > 0"))
        .isNotEmpty();
  }

  @Test
  void filesThatDifferAreScoredWithAllTheirColumns() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Path first = write("parts/a.parquet", WriterVersion.PARQUET_1_0, 0, 10);
    Cli.spark()
        .read()
        .parquet(first.toString())
        .selectExpr("*", "'late' AS note")
        .write()
        .parquet(folder + "/noted");
    try (Stream<Path> written = Files.list(folder.resolve("noted"))) {
      Files.copy(
          written.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow(),
          parts.resolve("b.parquet"));
    }

    Run run = Run.score(fitOfText.output(), parts, "").succeeded();

    assertThat(run.column("scores", "count(*) || ' ' || count(note)", "")).containsExactly("20 10");
  }

  @Test
  void aFileWithoutRowsGivesScoresWithoutRows() throws IOException {
    Path empty = write("empty.parquet", WriterVersion.PARQUET_1_0, 0, 0);

    Run run = Run.score(fitOfText.output(), empty, "").succeeded();

    assertThat(run.column("scores", "count(ward) + count(z)", "")).containsExactly(0L);
  }

  /** Polars does not say how its pages are encoded. */
  @Test
  void columnsFromPolarsAreCopiedWithTheirDictionaries() {
    Path file = Path.of("src/test/resources/parquet/polars.parquet");

    Run run = Run.score(fitOfText.output(), file, "").succeeded();

    String columns = "id, marker, age, dose, ward";
    assertThat(run.query("scores", columns, ""))
        .hasSize(300)
        .isEqualTo(Duck.query("SELECT " + columns + " FROM '" + file + "'"));
    assertThat(writer(run)).isEqualTo("robroc");
    assertThat(
            Cli.spark()
                .read()
                .parquet(run.output() + "/scores.parquet")
                .filter("ward = 'ost'")
                .count())
        .isEqualTo(100);
  }

  /** Arrow's Rust writer stores a column of nulls so. */
  @Test
  void anUnusedDictionaryIsLeftBehind() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("nulls"));
    Path file = parts.resolve("nulls.parquet");
    MessageType schema = new MessageType("nulls", SCHEMA.getFields().subList(1, 5));
    ParquetFileWriter out =
        new ParquetFileWriter(
            HadoopOutputFile.fromPath(
                new org.apache.hadoop.fs.Path(file.toUri()), new Configuration()),
            schema,
            ParquetFileWriter.Mode.CREATE,
            1 << 20,
            0,
            64,
            64,
            false);
    out.start();
    out.startBlock(5);
    // Two bytes of definition levels: a run of five zeros.
    BytesInput nulls = BytesInput.from(new byte[] {2, 0, 0, 0, 5 << 1, 0});
    for (ColumnDescriptor column : schema.getColumns()) {
      out.startColumn(column, 5, CompressionCodecName.UNCOMPRESSED);
      out.writeDictionaryPage(new DictionaryPage(BytesInput.empty(), 0, Encoding.PLAIN));
      out.writeDataPage(
          5,
          6,
          nulls,
          Statistics.getBuilderForReading(column.getPrimitiveType()).build(),
          5,
          Encoding.RLE,
          Encoding.RLE,
          Encoding.PLAIN);
      out.endColumn();
    }
    out.endBlock();
    out.end(Map.of());
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(
                new org.apache.hadoop.fs.Path(parts.resolve("row.parquet").toUri()))
            .withType(schema)
            .build()) {
      writer.write(
          new SimpleGroup(schema)
              .append("marker", 20.0)
              .append("age", 50)
              .append("dose", 1f)
              .append("ward", "ost"));
    }

    Run run = Run.score(fitOfText.output(), parts, "").succeeded();

    assertThat(run.column("scores", "count(*) || ' ' || count(ward)", "")).containsExactly("6 1");
    assertThat(
            Duck.query(
                "SELECT dictionary_page_offset AS place FROM parquet_metadata('"
                    + run.output()
                    + "/scores.parquet/*') WHERE column_id < 4 AND num_values = 5 AND"
                    + " dictionary_page_offset IS NULL"))
        .hasSize(4);
  }

  @Test
  void anUnknownCompressionIsNamed() {
    Path file = folder.resolve("brotli.parquet");
    Duck.copy(
        "SELECT * FROM '" + folder + "/plain.parquet' LIMIT 50", file, ", COMPRESSION brotli");

    Run.fit(file, FLAGS, folder).assertRefused("compressed with Brotli. Write it with Snappy");
    Run.score(fitOfText.output(), file, "").assertRefused("compressed with Brotli");
  }

  @Test
  void anUnknownTypeIsExplained() {
    Run.score(fitOfText.output(), Path.of("src/test/resources/parquet/float16.parquet"), "")
        .assertRefused("'dose'", "such as float16. Cast it");
  }

  private static String digest(String columns) {
    return "md5(string_agg((" + columns + ")::VARCHAR ORDER BY id::BIGINT))";
  }

  /** The name of the schema, which tells copied columns from those that Spark wrote. */
  private static Object writer(Run scores) {
    return Duck.query("SELECT name FROM parquet_schema('" + scores.output() + "/scores.parquet/*')")
        .get(0)
        .get("name");
  }
}
