package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What stands around a table is skipped and said, and no cell lands under another column's name.
 */
class LayoutsTest {
  private static final String FLAGS =
      TestCohort.FLAGS + " --estimator classical --at age=40 --fpf 0.1";
  private static final String CLEAN = new TestCohort().text();
  private static final String HEADER = "marker,age,sex,status";
  private static final String BODY = CLEAN.substring(HEADER.length() + 1);

  @TempDir private Path folder;

  private Run fit(String text, String flags) throws IOException {
    return Run.fit(
        Files.writeString(Files.createTempFile(folder, "in", ".csv"), text),
        FLAGS + " " + flags,
        folder);
  }

  private Run assertSame(Run run, String twin) throws IOException {
    assertThat(run.succeeded().table("coefficients"))
        .isEqualTo(fit(twin, "").succeeded().table("coefficients"));
    return run;
  }

  /** Each row is made of its number from 1 and its clean text. */
  private static String rows(String header, BiFunction<Integer, String, String> row) {
    List<String> lines = BODY.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> row.apply(i + 1, lines.get(i)) + "\n")
        .collect(Collectors.joining("", header + "\n", ""));
  }

  static Stream<List<String>> readable() {
    String quoted = "\"marker\",\"age\",\"sex\",\"status\",\"note\"";
    return Stream.of(
        List.of(HEADER + "\nng/mL,years,,\n" + BODY, "1 row below the header"),
        List.of(
            HEADER + "\nFasting glucose,Age at entry,Sex,Has it\n[mg/dl],,,\n" + BODY,
            "2 rows below the header"),
        List.of(",Baseline,,status\nmarker,age,sex,\n" + BODY, ""),
        List.of(CLEAN + "\nNotes\nSource: the laboratory, ward 3\n", "2 rows at the end"),
        List.of(CLEAN + "(120 rows affected)", "1 row at the end"),
        List.of(
            rows("id," + HEADER, (i, row) -> i + "," + row) + "Mean,21,44,,0.5\nTotal,2520,,,60\n",
            "'Mean, 21, 44, 0.5', 'Total, 2520, 60'"),
        List.of(rows(HEADER + ",note", (i, row) -> row + ",\"a note\nof two lines\""), ""),
        List.of(
            rows(HEADER + ",note,by", (i, row) -> row + List.of("", ",late", ",,Ann").get(i % 3)),
            "fewer cells"),
        List.of(rows(HEADER, (i, row) -> row + ","), ""),
        List.of(rows(quoted, (i, row) -> "\"" + i + "\"," + row + ","), "row names"),
        List.of(
            rows(quoted, (i, row) -> "\"" + 3 * i + "\"," + row + ",x").replace(',', ' '),
            "row names"),
        List.of(rows(HEADER + ",note", (i, row) -> row + ",pad\0\0"), ""),
        List.of(rows(HEADER, (i, row) -> row.replaceFirst(",", " %,")), "12.5% is read as 12.5"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("readable")
  void layoutsThatPeopleSave(List<String> textAndWarning) throws IOException {
    Run run = assertSame(fit(textAndWarning.get(0), ""), CLEAN);
    assertThat(run.fact("rows_read")).isEqualTo(120);
    assertThat(run.warned()).contains(textAndWarning.get(1));
    assertThat(run.warnings()).hasSize(textAndWarning.get(1).isEmpty() ? 0 : 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFooterIsFoundFarFromTheStart(boolean packed) throws IOException {
    Path file = folder.resolve("long");
    try (OutputStream out =
        packed ? new GZIPOutputStream(Files.newOutputStream(file)) : Files.newOutputStream(file)) {
      out.write(
          (rows("id," + HEADER + ",note", (i, row) -> i + "," + row + "," + "x".repeat(45_000))
                  + "Total,2520,,,1,\n")
              .replace("\n", "\r\n")
              .getBytes(StandardCharsets.UTF_8));
    }
    assertThat(assertSame(Run.fit(file, FLAGS, folder), CLEAN).fact("rows_read")).isEqualTo(120);
  }

  @Test
  void aHeaderOneCellShortNeedsEvidenceOrTheFlag() throws IOException {
    String unquoted =
        rows(
            "dose," + HEADER + ",note",
            (i, row) ->
                i + "," + i % 2 + "," + row.replace(",F,", ",0,").replace(",M,", ",1,") + ",");
    fit(unquoted, "").assertRefused("--row-names yes");
    assertThat(fit(unquoted, "--row-names yes").succeeded().column("coefficients", "estimate", ""))
        .isEqualTo(fit(CLEAN, "").column("coefficients", "estimate", ""));
    String unnamed = rows("\"id\"," + HEADER, (i, row) -> "\"" + i + "\"," + row + ",1");
    fit(unnamed, "").assertRefused("--row-names no");
    assertSame(fit(unnamed, "--row-names no"), CLEAN);
  }

  @Test
  void whatTheFirstRowsSuggestMustHoldForAll() throws IOException {
    String row = "20,30,F,1,\n";
    fit(HEADER + "\n" + row.repeat(5000) + "20,30,F,1,x\n", "")
        .assertRefused("data row 5001", "--row-names");
    fit(HEADER + "\n" + "20%,30,F,1\n".repeat(5000) + "0.2,30,F,0\n", "")
        .assertRefused("data row 5001", "%");
  }

  static Stream<List<String>> refused() {
    return Stream.of(
        List.of(HEADER + "\nhemolysed,,F,\n" + BODY, "'hemolysed' in data row 1"),
        List.of(CLEAN + "not done,30,F,1\n", "'not done' in data row 121"),
        List.of(
            rows("id," + HEADER, (i, row) -> (i % 40 == 30 ? "Group mean" : "P" + i) + "," + row),
            "data row 30 has 'Group mean'"),
        List.of(CLEAN + "20.5,3", "data row 121 has 2 cells"),
        List.of(
            rows("id," + HEADER, (i, row) -> "P" + i + "," + row) + "P12",
            "data row 121 has 1 cell"),
        List.of(
            rows(HEADER + ",dose", (i, row) -> i % 50 == 0 ? row : row + ",1"),
            "data row 50 has 4 cells"),
        List.of(CLEAN + "\0".repeat(4096), "NUL"),
        List.of("c,".repeat(100_000) + CLEAN, "100,000 columns"),
        List.of(
            "redcap_repeat_instrument," + HEADER + "\n,,30,F,1\nlab,20,,,\n",
            "REDCap exports repeating forms"),
        List.of("RDX3\nX\n", "write.csv"),
        List.of("<html><table>", "save it as .xlsx"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("refused")
  void whatMayBeDataIsNeverSkipped(List<String> textAndCause) throws IOException {
    fit(textAndCause.get(0), "").assertRefused(textAndCause.get(1));
  }

  @Test
  void subtotalsCanBeFilteredOut() throws IOException {
    assertSame(
        fit(
            rows(
                "id," + HEADER,
                (i, row) -> (i == 60 ? "Subtotal,999,44,F,1\n" : "") + i + "," + row),
            "--where 'id != \"Subtotal\"'"),
        CLEAN);
  }

  @Test
  void missingCodesMayBeOfOneColumn() throws IOException {
    String real = CLEAN + "99,30,F,1\n";
    Run run =
        assertSame(
            fit(
                real + "20,99,F,1\n20,-1.0,F,1\n20,30,#DIV/0!,1\n20,30,#NULL!,1\n?,30,F,1\n",
                "--na age=99,-1 --na ?"),
            real);
    assertThat(run.fact("rows_read")).isEqualTo(126);
    fit(real, "--na agee=99").assertRefused("--na names the column 'agee'", "Did you mean 'age'");
  }

  @Test
  void accentsHaveOneFormAndNamesMayWrap() throws IOException {
    String composed = CLEAN.replace("F", "Fé");
    assertSame(fit(composed.replace("Fé,1", "Fe\u0301,1"), ""), composed);
    Path wrapped =
        Files.writeString(
            folder.resolve("wrapped.csv"), CLEAN.replace("marker", "\"marker \r\n(ng/mL)\""));
    assertThat(
            Run.fit(wrapped, "--formula '`marker (ng/mL)` ~ 1' --status status", folder)
                .succeeded()
                .fact("rows_read"))
        .isEqualTo(120);
  }

  @Test
  void percentagesInAFactorStayLevels() throws IOException {
    Path doses =
        Files.writeString(
            folder.resolve("doses.csv"), CLEAN.replace("F", "5%").replace("M", "10%"));
    Run fit =
        Run.fit(doses, "--formula 'marker ~ factor(sex)' --status status", folder).succeeded();
    assertThat(fit.column("summary", "sex", "")).containsOnly("5%", "10%");
    assertThat(Run.score(fit.output(), doses, "").succeeded().fact("rows_scored")).isEqualTo(120);
  }

  @Test
  void scoringNoRowIsAnErrorAndAnUnusedColumnIsNone() throws IOException {
    Path model = fit(CLEAN, "").output();
    Run.score(
            model,
            Files.writeString(
                folder.resolve("words.csv"), CLEAN.replace("F", "female").replace("M", "male")),
            "--estimator classical")
        .assertRefused("no row could be scored", "sex", "'F', 'M'");
    Path mixed =
        Files.writeString(
            folder.resolve("mixed.csv"), rows(HEADER + ",note", (i, row) -> row + ",é"));
    Files.write(
        mixed, "20,30,F,1,é\n".getBytes(StandardCharsets.ISO_8859_1), StandardOpenOption.APPEND);
    assertThat(
            Run.score(model, mixed, "--estimator classical")
                .succeeded()
                .column("scores", "note", ""))
        .hasSize(121)
        .containsOnly("é");
  }
}
