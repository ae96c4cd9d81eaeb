package io.robroc.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.estimator.Estimators;
import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.io.config.ConfigFile;
import io.robroc.io.config.SweepFile;
import io.robroc.markers.MarkerSettings;
import io.robroc.procedure.Procedure;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.simulation.Sweep;
import io.robroc.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The declarations of the tables, against the manual and against the names that users may have. */
class TablesTest {
  private static final Path MANUAL = Path.of("docs/reference/columns.md");

  private static FitTables everyFitTable(String covariate) {
    Study study =
        Study.read(
            Settings.ofFlags(
                Map.of(
                    "formula",
                    "`the marker` ~ `" + covariate + "`",
                    "estimator",
                    String.join(",", Estimators.names(Estimators.all())),
                    "bootstrap",
                    "99",
                    "auto",
                    "true",
                    "keep-draws",
                    "true",
                    "tpf",
                    "0.9",
                    "threshold",
                    "1",
                    "prevalence",
                    "0.1",
                    "cost-ratio",
                    "2")));
    return new FitTables(
        new Study(
            new Procedure(
                List.of(study.analysis(), study.analysis().ofMarker("the second marker"))),
            study.design(),
            study.resampling(),
            null,
            null),
        List.of(),
        List.of(Covariate.numeric(covariate)),
        new Field("the id", Field.Type.TEXT));
  }

  private static List<String> names(Table<?> table) {
    return table.fields().stream().map(Field::name).toList();
  }

  /** Neighbouring columns with one meaning share a line. */
  private static String describe(Table<?> table) {
    StringBuilder text =
        new StringBuilder(
            "\n### "
                + table.name()
                + "\n\nOne row for each "
                + table.oneRowForEach()
                + ".\n\n| Column | Type | Meaning |\n|---|---|---|\n");
    List<String> names = new ArrayList<>();
    for (int j = 0; j < table.columns().size(); j++) {
      Column<?> column = table.columns().get(j);
      String name = column.field().name();
      if (column.isFromInput() && name.startsWith("the ")) {
        text.append("| T").append(name.substring(1)).append(" | | As in the input |\n");
      } else if (!column.isFromInput()) {
        names.add("`" + name + "`");
        if (j + 1 == table.columns().size()
            || !table.columns().get(j + 1).meaning().equals(column.meaning())) {
          text.append("| ")
              .append(
                  String.join(
                      " | ",
                      String.join(", ", names),
                      Wording.label(column.field().type()),
                      column.meaning()))
              .append(" |\n");
          names.clear();
        }
      }
    }
    return text.toString();
  }

  @Test
  void theManualIsThatOfTheDeclarations(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("sweep.conf"), Fixtures.SMALL_SWEEP);
    Map<String, List<Table<?>>> commands = new LinkedHashMap<>();
    FitTables fit = everyFitTable("the covariates");
    commands.put(
        "fit and compare", Stream.concat(fit.all().stream(), Stream.of(fit.residuals())).toList());
    Study limits =
        Study.read(
            Study.forReference(
                Settings.ofFlags(Map.of("formula", "y ~ `the covariates`", "bootstrap", "99"))));
    commands.put(
        "reference",
        new FitTables(limits, List.of(), List.of(Covariate.numeric("the covariates")), null)
            .all()
            .subList(0, 2));
    Settings many =
        MarkerSettings.completed(Settings.ofFlags(Map.of("formula", "~ 1", "markers", "a,b")));
    commands.put("screen", new ScreenTables(Study.read(many), List.of()).all());
    commands.put(
        "combine, beside those of fit",
        new FitTables(Study.read(many), List.of(), List.of(), null).all().subList(2, 4));
    commands.put("score", List.of(new ScoreTable(List.of(), ScoreTable.Kind.PANEL)));
    commands.put(
        "score, with reference limits", List.of(new ScoreTable(List.of(), ScoreTable.Kind.LIMITS)));
    Study study = Study.read(Settings.ofFlags(Map.of("formula", "y ~ 1", "threshold", "1")));
    commands.put(
        "validate",
        new ValidationTables(study, List.of(), study.analysis().decision()).all().subList(1, 3));
    commands.put(
        "simulate",
        new SweepTables(new Sweep(new SweepFile(ConfigFile.read(file.toString())).scenarios(1), 1))
            .all());
    commands.put("generate", List.of(new SyntheticTable()));
    String manual = Files.readString(MANUAL);
    StringBuilder expected = new StringBuilder(manual.substring(0, manual.indexOf("\n## ")));
    commands.forEach(
        (command, tables) -> {
          expected.append("\n## ").append(command).append("\n");
          tables.forEach(table -> expected.append(describe(table)));
        });
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(MANUAL, expected);
    }
    assertThat(MANUAL)
        .as("run this test with -Drewrite")
        .content(StandardCharsets.UTF_8)
        .isEqualTo(expected.toString());
  }

  @Test
  void anInputColumnYieldsToANameOfTheFirstReleaseInAnyTable() {
    assertThat(names(everyFitTable("Draws").all().get(0)))
        .startsWith("estimator", "Draws_input", "fpf");
    assertThat(names(everyFitTable("weight").all().get(0)))
        .startsWith("estimator", "weight", "fpf");
    assertThat(
            new ScoreTable(List.of("Z", "", "weight"), ScoreTable.Kind.MARKER)
                .namesAfter(List.of("Z", "", "weight")))
        .startsWith("Z_input", "column_2", "weight", "z");
  }

  @Test
  void aLaterColumnYieldsToAnInputColumn() {
    InputColumns input =
        InputColumns.admit(
            Study.read(Settings.ofFlags(Map.of("formula", "y ~ 1"))),
            List.of(new Field("method", Field.Type.TEXT)),
            List.of(Covariate.numeric("Prevalence")),
            null);
    CohortTable<?> later = new CurveTables(input).summary();
    ScoreTable scores = new ScoreTable(List.of("Prevalence"), ScoreTable.Kind.MARKER);
    for (String name : List.of("prevalence", "method", "weight")) {
      later.number(name, "New", row -> 0.0);
      scores.number(name, "New", row -> 0.0);
    }
    assertThat(names(later))
        .startsWith("method", "estimator", "Prevalence")
        .endsWith("prevalence_result", "method_result", "weight");
    assertThat(names(scores)).endsWith("prevalence_result", "method", "weight");
  }
}
