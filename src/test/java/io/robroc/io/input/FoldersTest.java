package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.cli.Cli;
import io.robroc.testing.Duck;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder gives all of its table's rows, and no others. */
class FoldersTest {
  private static final String FLAGS =
      "--formula 'marker ~ age' --status status --estimator classical --at age=40 --fpf 0.1";

  @TempDir private Path folder;
  private Path plain;
  private Path table;

  @BeforeEach
  void writeThePlainFile() {
    plain = new TestCohort().write(folder);
    table = folder.resolve("table");
  }

  private Path add(String name, String columns, String rows) throws IOException {
    Path file = table.resolve(name);
    Files.createDirectories(file.getParent());
    Duck.copy("SELECT " + columns + " FROM '" + plain + "' WHERE " + rows, file, "");
    return file;
  }

  private Run assertWhole(String flags) throws IOException {
    Run run = Run.fit(table, FLAGS + flags, folder).succeeded();
    Run expected = Run.fit(plain, FLAGS + flags, folder).succeeded();
    assertThat(run.fact("rows_read")).isEqualTo(120);
    String figures = "list_sort(list(round(auc, 9)))::VARCHAR";
    assertThat(run.column("summary", figures, ""))
        .isEqualTo(expected.column("summary", figures, ""));
    assertThat(
            Run.score(run.output(), table, "--estimator classical --csv")
                .succeeded()
                .fact("rows_scored"))
        .isEqualTo(120);
    return run;
  }

  @ParameterizedTest
  @ValueSource(strings = {".parquet", ".csv"})
  void subfoldersAndLooseFilesCount(String format) throws IOException {
    add("batch=1/a" + format, "marker::DECIMAL(9, 3) AS marker, age, status", "age < 30");
    add(
        "late/2020/b" + format,
        "status, age, marker::DECIMAL(9, 3) AS marker, sex",
        "age BETWEEN 30 AND 49");
    add("c" + format, "marker::DECIMAL(9, 3) AS marker, age, status", "age >= 50");
    add("_old/d" + format, "*", "true");
    assertThat(assertWhole("").warned()).contains("skipped '_old'");
    Run.fit(table, FLAGS + " --by batch", folder)
        .assertRefused("'batch' is missing from 'c" + format + "', 'late/2020/b" + format);
    add("batch=2/e" + format, "marker, age AS years, status", "true");
    Run.fit(table, FLAGS, folder).assertRefused("'age' is missing from 'batch=2/e" + format);
  }

  @ParameterizedTest
  @ValueSource(strings = {".parquet", ".csv"})
  void partitionsAreDecoded(String format) throws IOException {
    add("sex=Z%C3%BCrich%2F50%25/a" + format, "marker, age, status", "sex = 'F'");
    add("sex=007+/a" + format, "marker, age, status", "sex = 'M'");
    assertThat(assertWhole(" --by sex").column("summary", "sex", ""))
        .containsOnly("Zürich/50%", "007+");
    assertThat(
            Run.fit(table + "/sex=0*", FLAGS + " --by sex", folder)
                .succeeded()
                .column("summary", "sex", ""))
        .containsOnly("007+");
  }

  @Test
  void filesOfOrcAndJsonThatLackAColumnAreNamed() throws IOException {
    for (String format : List.of("orc", "json")) {
      Dataset<Row> rows =
          Cli.spark()
              .read()
              .option("header", true)
              .option("inferSchema", true)
              .csv(plain.toString());
      rows.write().format(format).save(folder + "/" + format);
      rows.drop("age").write().format(format).save(folder + "/" + format + "/late");
    }
    Run.fit(folder.resolve("orc"), FLAGS, folder)
        .assertRefused("'age' is missing from 'late/part-");
    assertThat(Run.fit(folder.resolve("json"), FLAGS, folder).succeeded().warned())
        .contains("no row of 'part-", "has a value for 'age'");
  }

  @Test
  void manyFilesAreSurveyedInTasks() throws IOException {
    Duck.copy("SELECT *, age AS part FROM '" + plain + "'", table, ", PARTITION_BY (part)");
    assertWhole("");
    Files.writeString(table.resolve("zz.txt"), "a note that is no table");
    Run.fit(table, FLAGS, folder).assertRefused("'zz.txt'", "no Parquet file");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, Delta",
    "metadata/v1.metadata.json, Iceberg",
    ".hoodie/hoodie.properties, Hudi",
    "delta_0000001_0000001_0000/bucket, Hive"
  })
  void aTableWithALogIsNeverReadAsPlainFiles(String log, String kind) throws IOException {
    add("data/site=A/a.parquet", "*", "true");
    add(log, "*", "false");
    for (String inner : List.of("", "/data", "/data/site=A", "/data/*/*.parquet")) {
      Run.fit(table + inner, FLAGS, folder).assertRefused(kind, "table:NAME");
    }
  }

  @Test
  void onlyCommittedFilesOfAStreamCount() throws IOException {
    add("a.parquet", "*", "age < 40");
    Path second = add("b.parquet", "*", "age >= 40");
    add("retried.parquet", "*", "age >= 40");
    Path log = Files.createDirectory(table.resolve("_spark_metadata"));
    Files.writeString(
        log.resolve("9.compact"), "v1\n{\"path\":\"file:///moved/a.parquet\",\"action\":\"add\"}");
    Files.writeString(
        log.resolve("10"), "v1\n{\"path\":\"file:///moved/b.parquet\",\"action\":\"add\"}");
    assertThat(assertWhole("").warned()).contains("skipped 'retried.parquet'");
    Files.delete(second);
    Run.fit(table, FLAGS, folder).assertRefused("lists 'b.parquet'");
  }

  @Test
  void anInterruptedCopyIsNoData() throws IOException {
    Path file = add("a.csv", "*", "true");
    Files.copy(file, table.resolve("a.csv._COPYING_"));
    assertThat(assertWhole("").warned()).contains("skipped 'a.csv._COPYING_'");
    Files.copy(file, table.resolve("b.csv._COPYING_"));
    Run.fit(table, FLAGS, folder).assertRefused("'b.csv._COPYING_'", "not finished");
  }
}
