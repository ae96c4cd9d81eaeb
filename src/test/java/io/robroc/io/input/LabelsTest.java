package io.robroc.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Haven;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Value labels and the user's missing codes, in files of SPSS and Stata. */
class LabelsTest {
  @TempDir private static Path folder;
  private static Run plain;

  @BeforeAll
  static void write() throws IOException, InterruptedException {
    TestCohort cohort =
        new TestCohort().withCell("age", 3, "").withCell("age", 4, "").withCell("sex", 5, "");
    Files.writeString(folder.resolve("plain.csv"), cohort.text());
    plain = fit("plain.csv", TestCohort.FLAGS).succeeded();
    Haven.run(
        folder,
        """
        d <- read.csv("plain.csv")
        sex <- match(d$sex, c("F", "M"))
        d$inverse <- labelled(1 - d$status, c(case = 0, control = 1))
        d$status <- labelled(d$status + 1, c(control = 1, case = 2))
        d$visits <- labelled(seq_len(120) %% 7 + 1, c(unknown = 7))
        s <- d
        s$age <- labelled_spss(replace(d$age, 4:5, c(998, -1)), na_range = c(900, Inf), na_values = -1)
        s$sex <- labelled_spss(replace(sex, 6, 9), c(F = 1, M = 2, unknown = 9), na_values = 9)
        write_sav(s, "t.sav")
        dir.create("waves")
        write_sav(s, "waves/1.sav")
        s$sex <- labelled(sex, c(M = 1, F = 2))
        write_sav(s, "waves/2.sav")
        d$age <- replace(as.numeric(d$age), 4:5, tagged_na("a", "z"))
        d$sex <- labelled(sex, c(F = 1, M = 2))
        write_dta(d, "t.dta")
        """);
  }

  private static Run fit(String file, String flags) {
    return Run.fit(folder.resolve(file), flags, folder);
  }

  @ParameterizedTest
  @CsvSource({
    "t.sav, --diseased 2",
    "t.sav, --diseased case",
    "t.dta, --healthy control",
    "t.dta, --healthy 1 --diseased case"
  })
  void aStatusIsNamedByCodeOrLabel(String file, String flags) throws IOException {
    Run run = fit(file, TestCohort.FLAGS + " " + flags).succeeded();
    assertThat(run.table("coefficients")).isEqualTo(plain.table("coefficients"));
    assertThat(run.warned()).contains("'sex' has a label for each value, such as 1 (F)", "3 ");
    assertThat(Run.score(plain.output(), folder.resolve(file), "").column("scores", "z", ""))
        .isEqualTo(
            Run.score(run.output(), folder.resolve("plain.csv"), "").column("scores", "z", ""));
  }

  @Test
  void labelsThatMayMisleadAreShown() {
    fit("t.sav", TestCohort.FLAGS).assertRefused("--diseased", "'1 = control', '2 = case'");
    assertThat(fit("t.dta", "--formula 'marker ~ visits' --status inverse").succeeded().warned())
        .contains("labelled 'control'", "such as 7 (unknown), which count as their numbers");
    assertThat(
            fit(
                    "t.dta",
                    "--formula 'marker ~ visits' --status inverse --diseased case --na"
                        + " visits=unknown")
                .succeeded()
                .warned())
        .doesNotContain("label")
        .contains("17 ");
    fit("waves", TestCohort.FLAGS + " --diseased 2")
        .assertRefused("'sex' is 'M' in '2.sav', and 'F'");
  }

  @Test
  void cohortsTakeTheirLabels() {
    assertThat(
            fit("t.sav", "--formula 'marker ~ age' --status status --diseased 2 --by sex")
                .succeeded()
                .column("summary", "sex", ""))
        .containsOnly("F", "M");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.sav", "t.dta"})
  void aCutFileIsRefused(String file) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(file));
    Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 1500));
    fit("cut", TestCohort.FLAGS + " --diseased 2").assertRefused("ends too early");
  }
}
