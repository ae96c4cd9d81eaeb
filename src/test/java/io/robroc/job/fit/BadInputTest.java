package io.robroc.job.fit;

import static io.robroc.testing.TestCohort.FLAGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.Intake;
import io.robroc.intake.Strategy;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.settings.Settings;
import io.robroc.testing.Run;
import io.robroc.testing.SendingEngine;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault ends in one message and no output. */
class BadInputTest {
  @TempDir private Path folder;

  private void assertRefused(TestCohort cohort, String flags, String... parts) {
    Run run = cohort.fit(flags, folder);
    run.assertRefused(parts);
    assertThat(run.output()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --formula 'marker ~ aeg' --status status      | --formula; 'aeg'; Did you mean 'age'?
          --formula 'marker ~ age' --status statuss     | --status; Did you mean 'status'?
          --formula 'marker ~ age' --status outcome     | Choose from 'marker', 'age'
          --formula 'marker ~ age' --status sex         | 'F', 'M'; --diseased
          --formula 'marker ~ 1' --status age           | and 38 more; --healthy
          --formula 'sex ~ age' --status status         | 'sex'; 'F'; not a number
          --formula 'marker ~ log(sex)' --status status | 'sex'; 'F'; not a number
          --formula 'marker ~ status' --status status   | --formula; --status; one role
          --formula 'marker ~ age +' --status status    | --formula; position 15
          --formula 'marker ~ age'                      | --status is missing
          --formula 'marker ~ log(age - 20)' --status status        | -Infinity; data row 1
          --formula 'marker ~ log(age)' --status status --at age=0  | 'log(age)'; --at; age = 0
          --formula 'log(marker) ~ 1' --status status --transform sqrt | log; sqrt; Keep one
          --formula 'marker ~ age + I(age/12)' --status status      | 'I(age/12)'; collinear; Remove
          """)
  void badFormulaOrStatus(String flags, String parts) {
    assertRefused(new TestCohort(), flags, parts.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --diseased 2            | --diseased '2'; 'status'; '0', '1'
          --diseased 1 --healthy 1.0 | are both '1'
          --by site               | --by; 'site'
          --by sex                | --formula; --by
          --id subject            | --id; 'subject'
          --at bmi=20             | 'bmi'; not a covariate
          --at age                | NAME=VALUES
          --at age=old            | --at age; 'old'
          --at age=70:20:5        | '70:20:5'; FROM at most TO
          --at sex=f              | no level 'f'; Did you mean 'F'?
          --fpf 5                 | --fpf: 5; 0.05
          --tpf -0.1              | --tpf: -0.1
          --partial-auc fpf:0     | --partial-auc; 'fpf:0'
          --transform power:0     | --transform; log
          --estimator robust,best | --estimator: 'best'; 'hybrid'
          --direction up          | --direction: 'up'; 'lower'
          --efficiency 0.7        | --efficiency; 0.85
          --eta 0                 | --eta: '0'
          --start b=1             | lacks the parameter 'b'
          --start b               | --start: 'b' is not NAME=NUMBER
          --eta big               | --eta; 'big'
          --seed 1.5              | --seed; whole number
          """)
  void badFlag(String flag, String parts) {
    assertRefused(new TestCohort(), FLAGS + " " + flag, parts.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          marker | Inf    |                      | 'marker'; Infinity; data row 100
          marker | 1e999  |                      | 'marker'; Infinity
          age    | -inf   |                      | 'age'; -Infinity; data row 100
          marker | 0      | --transform log      | 'marker' has 0; above 0; --transform
          marker | -1     | --transform sqrt     | -1; data row 100; 0 or more
          marker | -1     | --transform power:2  | -1; 0 or more
          marker | 1e200  | --transform power:2  | overflows
          marker | <0.5   |                      | '<0.5'; data row 100; not a number
          age    | 4O     |                      | 'age'; '4O'; data row 100; factor()
          age    | 40d    |                      | '40d'
          age    | 40,5   |                      | data row 100; 5 cells; header has 4
          status | 2      |                      | '0', '1', '2'; --healthy
          status | 2      | --diseased 1         | '0', '1', '2'; --healthy
          """)
  void badCell(String column, String value, String flag, String parts) {
    assertRefused(
        new TestCohort().withCell(column, 99, value),
        FLAGS + " " + Objects.toString(flag, ""),
        parts.split("; "));
  }

  @Test
  void oneClassOnly() {
    assertRefused(new TestCohort().with("status", i -> 0), FLAGS, "'status'", "'0'", "one class");
    assertRefused(
        new TestCohort().with("marker", i -> i % 2 == 1, i -> "NA"), FLAGS, "no complete diseased");
  }

  @Test
  void oneAndTwoAreAmbiguous() {
    assertRefused(new TestCohort().with("status", i -> 1 + i % 2), FLAGS, "'1', '2'", "--diseased");
  }

  @Test
  void tooFewRows() {
    assertRefused(new TestCohort(8), FLAGS, "healthy", "at least 7 rows", "has 4", "fewer terms");
    assertRefused(new TestCohort(0), FLAGS, "no rows");
    assertRefused(new TestCohort().with("age", i -> ""), FLAGS, "120 in 'age'");
  }

  @Test
  void constantCovariateInOneGroup() {
    assertRefused(
        new TestCohort().with("age", i -> i % 2 == 1, i -> 50),
        FLAGS,
        "diseased",
        "'age'",
        "constant");
  }

  @Test
  void detectionLimit() {
    TestCohort cohort = new TestCohort().with("marker", i -> i % 2 == 0 && i < 80, i -> 17);
    assertRefused(cohort, FLAGS, "'marker'", "healthy", "scale is zero", "17", "detection limit");
    cohort.fit(FLAGS + " --estimator classical", folder).succeeded();
  }

  @Test
  void noLevelInBothGroups() {
    assertRefused(
        new TestCohort().with("sex", i -> i % 2 == 0 ? "F" : "M"), FLAGS, "no level of 'sex'");
  }

  @Test
  void identifierAsFactor() {
    assertRefused(new TestCohort(500).with("sex", i -> "P" + i), FLAGS, "'sex'", "200 levels");
  }

  @Test
  void noCohortCanBeFitted() {
    assertRefused(
        new TestCohort().with("site", i -> i / 4),
        FLAGS + " --by site",
        "no cohort",
        "site '0'",
        "rows");
  }

  @Test
  void unreadableFiles() throws IOException {
    Run.fit(folder.resolve("none.csv"), FLAGS, folder).assertRefused("does not exist");
    Run.fit("table:none", FLAGS, folder).assertRefused("'table:none'");
    Run.fit("nowhere://host/file", FLAGS, folder).assertRefused("--input", "connector");
    Path file = folder.resolve("input");
    Run.fit(Files.writeString(file, ""), FLAGS, folder).assertRefused("is empty");
    Run.fit(Files.writeString(file, "PAR1 and no more"), FLAGS, folder)
        .assertRefused("cannot be read");
    Run.fit(Files.writeString(file, "marker,age,sex,age,status\n"), FLAGS, folder)
        .assertRefused("two columns named 'age'");
  }

  @Test
  void aMeanThatIsUndefinedOnTheGrid() {
    assertRefused(
        new TestCohort(),
        "--formula 'marker ~ a + b * sqrt(age)' --start a=20,b=0 --status status --at age=-4",
        "robust fit of the healthy group has no finite mean where age = -4");
  }

  @Test
  void theSecondMarkersFaultsNameItsOwnFlags() {
    Path input = new TestCohort().with("other", i -> i * 37 % 101 - 60 * (i % 2)).write(folder);
    String line = "compare --input " + input + " " + FLAGS + " --bootstrap 39 --against other";
    Run.of(line + " --against-transform log", folder.resolve("refused"))
        .assertRefused("'other'", "another --against-transform");
    assertThat(Run.of(line, folder.resolve("warned")).warned())
        .contains("for 'other', ", "--against-direction lower");
  }

  @Test
  void anInputThatChangesBetweenItsPasses() throws IOException {
    Path input = new TestCohort().write(folder);
    Settings settings = Settings.ofFlags(Map.of("formula", "marker ~ sex", "status", "status"));
    ColumnRoles roles = ColumnRoles.read(Study.read(settings), settings);
    InputRequest request = InputRequest.read(Settings.ofFlags(Map.of("input", input.toString())));
    Intake intake =
        new Intake(
            Input.open(new SendingEngine(), request, roles.wanted()), roles, Strategy.AUTO, 2);
    Files.writeString(input, new TestCohort().withCell("sex", 7, "X").text());
    assertThatThrownBy(() -> intake.route(false).collect())
        .hasMessageContaining("changed while it was being read");
  }
}
