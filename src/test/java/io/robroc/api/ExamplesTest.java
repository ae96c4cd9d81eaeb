package io.robroc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.robroc.testing.Close;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private static final List<Map<String, Object>> ROWS = Duck.csv(Fixtures.EXAMPLE);

  private static double[] numbers(String column) {
    return ROWS.stream().mapToDouble(row -> Duck.number(row, column)).toArray();
  }

  private static Subjects subjects() {
    boolean[] diseased = new boolean[ROWS.size()];
    IntStream.range(0, diseased.length)
        .forEach(i -> diseased[i] = Duck.number(ROWS.get(i), "status") == 1);
    double[] marker = numbers("marker");
    double[] age = numbers("age");
    String[] sex = ROWS.stream().map(row -> row.get("sex")).toArray(String[]::new);
    Subjects subjects =
        new Subjects(diseased).numbers("marker", marker).numbers("age", age).levels("sex", sex);
    return subjects;
  }

  @Test
  void plainJavaGivesTheFiguresOfThePlainExample() {
    Subjects subjects = subjects();
    RocFit fit = RocFit.of("marker ~ age + sex", subjects);
    Map<String, ?> woman = Map.of("age", 50, "sex", "F");
    double auc = fit.auc(woman);
    double threshold = fit.threshold(woman, 0.1).orElseThrow();
    RocFit classical = RocFit.of("marker ~ age + sex", subjects, Map.of("estimator", "classical"));

    assertThat(auc).isCloseTo(0.862, within(5e-4));
    assertThat(threshold).isCloseTo(108.7, within(0.05));
    assertThat(classical.auc(woman)).isCloseTo(0.831, within(5e-4));
    assertThat(fit.outliers()).hasSize(28 + 12).isSorted();
    assertThat(fit.tpf(woman, 0.1)).isLessThan(fit.tpf(woman, 0.5));
    assertThat(fit.warnings()).singleElement().asString().contains("the 28 that it rejects");
  }

  @Test
  void intervalsAreThoseOfTheCommandUnderAnyDesign(@TempDir Path folder) {
    Map<String, ?> woman = Map.of("age", 50, "sex", "F");
    Subjects subjects = Fixtures.exampleSubjects();
    RocFit fit = RocFit.of("marker ~ age + sex", subjects);
    Intervals.Interval limits = fit.intervals(woman, 0.1).threshold();
    RocFit survey =
        RocFit.of(
            "marker ~ age + sex",
            subjects,
            Map.of(
                "sample-weight",
                "bmi",
                "strata",
                "site",
                "cluster",
                "id",
                "bootstrap",
                "99",
                "level",
                "0.9"));
    Function<String, Run> command =
        flags ->
            Run.fit(
                Fixtures.EXAMPLE,
                TestCohort.FLAGS + " --at age=50 --at sex=F --fpf 0.1 --estimator robust " + flags,
                folder);
    Run surveyed =
        command.apply("--sample-weight bmi --strata site --cluster id --bootstrap 99 --level 0.9");
    Intervals all = survey.intervals(List.of(Map.of("age", 30, "sex", "M"), woman), 0.1).get(1);

    assertInterval(limits, command.apply("--bootstrap 1000"), "roc", "threshold");
    assertInterval(all.auc(), surveyed, "summary", "auc");
    assertInterval(all.tpf(), surveyed, "roc", "tpf");
  }

  private static void assertInterval(
      Intervals.Interval found, Run run, String table, String column) {
    Close.assertClose(
        new double[] {found.estimate(), found.lower(), found.upper(), found.standardError()},
        Stream.of("", "_lower", "_upper", "_se")
            .mapToDouble(end -> Duck.number(run.table(table).get(0), column + end))
            .toArray(),
        1e-8);
  }

  @Test
  void mistakesAreIllegalArguments() {
    assertThatThrownBy(() -> RocFit.of("marker ~ agee", subjects()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Did you mean 'age'?");
    assertThatThrownBy(() -> RocFit.of("marker ~ age", subjects(), Map.of("etta", "3")))
        .hasMessageContaining("'eta'");
    assertThatThrownBy(() -> RocFit.of("marker ~ sex", subjects()).auc(Map.of("sex", "X")))
        .hasMessageContaining("'F', 'M'");
  }

  @Test
  void everyLineOfTheDocsIsOneThatRuns() throws IOException {
    Path here = Path.of("src/test/java/io/robroc/examples");
    String code =
        (Files.readString(here.resolveSibling("api/ExamplesTest.java"))
                + Files.readString(here.resolve("PipelineExample.java")))
            .replaceAll("\\s", "");
    List<String> lines =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/reference/java.md")))
            .results()
            .flatMap(block -> block.group(1).lines())
            .map(line -> line.replaceAll("\\s", ""))
            .toList();
    assertThat(lines).isNotEmpty().allMatch(code::contains);
  }
}
