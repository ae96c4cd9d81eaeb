package io.robroc.io.input.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.cli.Cli;
import io.robroc.io.input.cells.Cells;
import io.robroc.settings.Decimals;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import io.robroc.testing.StoredCells;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Parquet's types read as other readers read them, and one that the model does not use stops no
 * run.
 */
class ParquetTypesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, INT96, v1, snappy",
    "2, TIMESTAMP_MICROS, v2, zstd",
    "3, TIMESTAMP_MILLIS, v1, gzip",
    "4, TIMESTAMP_MICROS, v2, uncompressed"
  })
  void randomColumnsReadAsSparkCastsThem(
      int seed, String timestamps, String version, String codec) {
    SparkSession spark = Cli.spark().newSession();
    spark.conf().set("spark.sql.parquet.outputTimestampType", timestamps);
    List<String> values =
        List.of(
            "# * 9 - 4",
            "int(# * 99) - 50",
            "bigint(# * 9e18)",
            "float(int(# * 99) / 8)",
            "cast(# * 99 - 50 AS DECIMAL(5, 2))",
            "cast(# * -1e20 AS DECIMAL(30, 4))",
            "date_add(date'1800-01-01', int(# * 1e5))",
            "timestamp_millis(bigint((# - 0.3) * 6e12))",
            "concat('é', int(# * 3000))",
            "# > 0.5",
            "array(int(# * 9), null)",
            "named_struct('a', int(# * 9), 'b', 'x')");
    String[] columns =
        IntStream.range(0, values.size())
            .mapToObj(
                j ->
                    String.format(
                        "if(rand(%s) < 0.1, null, %s) AS c%s",
                        100 * seed + j,
                        values.get(j).replace("#", "rand(" + (1000 * seed + j) + ")"),
                        j))
            .toArray(String[]::new);
    Path file = folder.resolve("t");
    spark
        .range(0, 40_000, 1, 1)
        .selectExpr(columns)
        .write()
        .option("parquet.writer.version", version)
        .option("compression", codec)
        .option("parquet.page.row.count.limit", 999)
        .parquet(file.toString());

    List<Row> expected =
        spark
            .read()
            .parquet(file.toString())
            .selectExpr(
                IntStream.range(0, values.size())
                    .mapToObj(j -> j < 6 || j == 9 ? "c" + j : "string(c" + j + ")")
                    .toArray(String[]::new))
            .collectAsList();
    List<List<String>> found = StoredCells.of(file, "c0");
    assertThat(found).hasSize(expected.size() + 1);
    for (int i = 0; i < expected.size(); i++) {
      Row row = expected.get(i);
      assertThat(found.get(i + 1))
          .isEqualTo(
              IntStream.range(0, row.size())
                  .mapToObj(j -> StoredCells.text(Cells.ofTyped(row.get(j))))
                  .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TIME, 08:30:00.25",
    "UUID, 123e4567-e89b-12d3-a456-426614174000",
    "TIMESTAMP_NS, 2021-03-01 08:30:00.000000001",
    "UBIGINT, 18446744073709551615",
    "UINTEGER, 4294967295"
  })
  void typesThatSparkLacks(String type, String value) throws IOException {
    Path file = folder.resolve("t.parquet");
    Duck.copy(
        "SELECT *, '"
            + value
            + "'::"
            + type
            + " AS other FROM '"
            + new TestCohort().write(folder)
            + "'",
        file,
        "");
    Run fit = Run.fit(file, TestCohort.FLAGS + " --by other", folder).succeeded();
    assertThat(fit.column("summary", "other::VARCHAR", "")).containsOnly(value);
    Run scores = Run.score(fit.output(), file, "--csv").succeeded();
    assertThat(scores.fact("rows_scored")).isEqualTo(120);
    assertThat(scores.column("scores", "other::VARCHAR || ' ' || typeof(age)", ""))
        .containsOnly(value + " BIGINT");
  }

  /** Row i has i / 4, i - 100 and 2^33 i. */
  @ParameterizedTest
  @ValueSource(strings = {"split-streams", "bare-lz4", "unused-float16"})
  void pagesAndTypesOfArrow(String name) {
    List<List<String>> rows =
        StoredCells.of(Path.of("src/test/resources/parquet/" + name + ".parquet"), "marker");
    assertThat(rows.stream().skip(1).map(row -> row.subList(0, 3)))
        .isEqualTo(
            LongStream.range(0, 200)
                .mapToObj(i -> List.of(Decimals.exact(i / 4.0), "" + (i - 100), "" + (i << 33)))
                .toList());
  }
}
