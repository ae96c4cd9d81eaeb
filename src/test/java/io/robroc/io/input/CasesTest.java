package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.robroc.io.Json;
import io.robroc.settings.Decimals;
import io.robroc.testing.Close;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as laboratories have them. Each gives the fit of its plain twin, or an error with its
 * cause.
 */
class CasesTest {
  @TempDir private Path folder;

  static Stream<Path> cases() throws IOException {
    try (Stream<Path> all = Files.list(Path.of("src/test/resources/cases"))) {
      return all.sorted().toList().stream();
    }
  }

  private Run fit(Path own, JsonNode flags) {
    return Run.of(
        "fit " + flags.asText().replace("--input ", "--input " + own + "/"),
        folder.resolve(UUID.randomUUID().toString()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileIsReadRightly(Path own) throws IOException {
    JsonNode expected = Json.MAPPER.readTree(own.resolve("case.json").toFile());
    Run run = fit(own, expected.get("flags"));
    if (expected.has("refused")) {
      expected.get("refused").forEach(word -> run.assertRefused(word.asText()));
    } else {
      Run twin = fit(own, expected.get("same_as")).succeeded();
      Close.assertRows(run.succeeded().table("summary"), twin.table("summary"), 1e-9);
      assertThat(run.column("fits", "n", "")).isEqualTo(twin.column("fits", "n", ""));
    }
  }

  /** Four analytes: in percent, with a limit, in words, and with one diluted sample. */
  private static TestCohort extract() {
    IntFunction<String> value = i -> Decimals.fixed(5 + i % 2 + i * 37 % 101 / 40.0, 2);
    return new TestCohort(480)
        .with("test", i -> "ABCD".charAt(i / 120))
        .with("marker", value::apply)
        .with("marker", i -> i < 120, i -> value.apply(i) + "%")
        .with("marker", i -> i / 120 == 1 && value.apply(i).startsWith("5"), i -> "<6")
        .with("marker", i -> i / 120 == 2, i -> i % 3 == 0 ? "pos" : "neg")
        .withCell("marker", 400, "<9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "distributed"})
  void eachAnalyteOfALongExtractIsReadByItself(String strategy) {
    String flags = TestCohort.FLAGS + " --auto --strategy " + strategy;
    Path input = extract().write(folder);
    Run all = Run.fit(input, flags + " --by test", folder).succeeded();
    for (String test : List.of("A", "B")) {
      assertThat(all.query("summary", "* EXCLUDE (test)", "WHERE test = '" + test + "'"))
          .isEqualTo(
              Run.fit(input, flags + " --where 'test == \"" + test + "\"'", folder)
                  .succeeded()
                  .table("summary"));
    }
    assertThat(all.column("fits", "DISTINCT test || ' ' || estimator", ""))
        .containsExactlyInAnyOrder("A robust", "A classical", "B ordinal");
    assertThat(all.warned())
        .contains(
            "'C' was not fitted: column 'marker' has 'pos' in data row 241",
            "'<9' in 1 row, which would tie the 119 measured");

    Run scored =
        Run.score(all.output(), extract().withCell("test", 479, "E").write(folder), "").succeeded();
    assertThat(scored.column("scores", "DISTINCT test || ' ' || problem", "WHERE test > 'C'"))
        .containsExactlyInAnyOrder("D unfitted_cohort: test", "E unseen_cohort: test");
    extract()
        .withCell("marker", 3, "0.06")
        .fit(flags + " --where 'test == \"A\"'", folder)
        .assertRefused("119 numbers with % and 1 without");
  }

  @Test
  void statusesThatAreLeftOutAreNamed() {
    Run run =
        new TestCohort()
            .withCell("status", 4, "unsure")
            .fit(TestCohort.FLAGS + " --healthy 0 --diseased 1", folder);
    assertThat(run.warned()).contains("left out 1 of 120 rows", "'unsure'");
  }

  @Test
  void hiddenRowsAreReadAndCounted() throws IOException {
    Path file = folder.resolve("filtered.xls");
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      HSSFSheet sheet = book.createSheet();
      new TestCohort()
          .text()
          .lines()
          .forEach(
              line -> {
                HSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                row.setZeroHeight(row.getRowNum() % 40 == 5);
                Stream.of(line.split(","))
                    .forEach(
                        cell -> row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell));
              });
      book.write(file.toFile());
    }
    Run run = Run.fit(file, TestCohort.FLAGS, folder).succeeded();
    assertThat(run.warned()).contains("3 hidden or filtered rows");
    assertThat(run.fact("rows_used")).isEqualTo(120);
  }
}
