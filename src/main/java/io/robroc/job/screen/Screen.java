package io.robroc.job.screen;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Panel;
import io.robroc.estimator.Feature;
import io.robroc.estimator.ResidualSettings;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.InputSchema;
import io.robroc.intake.Intake;
import io.robroc.intake.MarkerColumns;
import io.robroc.intake.StatusRule;
import io.robroc.intake.Strategy;
import io.robroc.io.Workers;
import io.robroc.io.input.Input;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.job.cohorts.CohortDispatch;
import io.robroc.job.cohorts.CohortWork;
import io.robroc.job.cohorts.HeldCohort;
import io.robroc.markers.MarkerSettings;
import io.robroc.markers.Ranked;
import io.robroc.markers.Screening;
import io.robroc.markers.SummedProblems;
import io.robroc.procedure.Procedure;
import io.robroc.report.ReportDetail;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.table.ScreenTables;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Screens the markers of an input, and gathers what they show on the driver. It writes nothing.
 *
 * @param study that of each marker, but for its name
 */
public record Screen(Study study, double level, Settings given) {
  /** One marker of one cohort: its screening, or why it has none. */
  private record Outcome(
      List<String> key, long rows, @Nullable Screening found, @Nullable Problem fault)
      implements Serializable {}

  /**
   * All that was found.
   *
   * @param cohorts for the key of each, a list for each estimator
   * @param general the warnings that concern no single marker
   * @param errors one for each marker that was not fitted
   * @param unfitted the values of those markers
   */
  public record Found(
      Input input,
      Intake intake,
      ScreenTables tables,
      Map<List<String>, List<List<Ranked>>> cohorts,
      List<Problem> general,
      SummedProblems summed,
      List<ScreenTables.Notice> errors,
      long unfitted) {
    public Stream<ScreenTables.Row> rows() {
      return cohorts.entrySet().stream()
          .flatMap(
              cohort ->
                  cohort.getValue().stream()
                      .flatMap(List::stream)
                      .map(ranked -> new ScreenTables.Row(cohort.getKey(), ranked)));
    }

    public List<String> warnings(ReportDetail detail) {
      return problems(detail).map(Problem::message).toList();
    }

    /** The rows of the problems table. */
    public Stream<ScreenTables.Notice> notices() {
      return Stream.concat(
          problems(ReportDetail.FULL).map(each -> new ScreenTables.Notice(List.of(), null, each)),
          errors.stream());
    }

    private Stream<Problem> problems(ReportDetail detail) {
      return Stream.concat(general.stream(), summed.warnings(detail::describe).stream());
    }
  }

  /** Those that concern no file. */
  public static List<Setting<?>> settings() {
    return SettingGroup.join(
        // A screen gives no thresholds, and so has no use for their rule.
        MarkerSettings.ofModel(AnalysisSettings.shapingLimits()).stream()
            .filter(each -> !each.equals(ResidualSettings.QUANTILE))
            .toList(),
        List.of(MarkerSettings.NAMES),
        StatusRule.SETTINGS.list(),
        ColumnRoles.SETTINGS.list(),
        SampleDesign.SETTINGS.list(),
        List.of(Resampling.LEVEL));
  }

  /** Checks the settings, without an input. */
  public static Screen read(Settings given) {
    given.get(Panel.MARKERS);
    Settings settings = MarkerSettings.completed(given);
    Study study = Study.of(MarkerSettings.ofEach(settings), SampleDesign.read(settings));
    Analysis.requireTaken(
        settings,
        study.analysis().estimators(),
        Stream.concat(Feature.of(study.design(), 1).stream(), Stream.of(Feature.ONE_GROUP))
            .toList());
    ColumnRoles.read(study, given);
    return new Screen(study, settings.get(Resampling.LEVEL), given);
  }

  /** Takes what opens the input for some columns. */
  public Found run(Workers workers, Function<WantedColumns, Input> opener) throws IOException {
    ColumnRoles plain = ColumnRoles.read(study, given);
    List<String> markers = new MarkerColumns(given, plain.others(), opener).of(Panel.MARKERS);
    if (given.has(MarkerSettings.NAMES) && markers.size() > 1) {
      throw given.error(
          Panel.MARKERS,
          "with --marker-names it is the one column of values, and it names "
              + Wording.list(markers)
              + ". Keep one.");
    }
    ColumnRoles roles = plain.ofEach(markers, given);
    Input input = opener.apply(roles.ofInput());
    return input.steadily(
        () -> {
          // A marker's ranks need all its rows in one place.
          Intake intake = new Intake(input, roles, Strategy.LOCAL, workers.cores());
          workers.announce("Screening");
          return gather(
              input,
              intake,
              new CohortDispatch(workers, intake, study)
                  .run(work(study, level, intake.schema())).stream()
                      .flatMap(List::stream)
                      .toList());
        });
  }

  private static CohortWork<ArrayList<Outcome>> work(
      Study study, double level, InputSchema schema) {
    return cohorts -> {
      ArrayList<Outcome> outcomes = new ArrayList<>();
      cohorts.forEachRemaining(
          cohort -> {
            List<String> key = cohort.key();
            try {
              Procedure procedure =
                  new Procedure(
                      List.of(study.analysis().ofMarker(key.get(key.size() - 1))),
                      schema.of(study, key).procedure().limits());
              outcomes.add(
                  new Outcome(
                      key,
                      cohort.size(),
                      Screening.of(
                          procedure,
                          study.design(),
                          level,
                          ((HeldCohort.InMemory) cohort).source().cohort()),
                      null));
            } catch (InputException e) {
              outcomes.add(new Outcome(key, cohort.size(), null, e.problem()));
            }
          });
      return outcomes;
    };
  }

  private Found gather(Input input, Intake intake, List<Outcome> outcomes) {
    intake.requireAccountedFor(outcomes.stream().mapToLong(Outcome::rows).sum());
    int width = intake.schema().keys().size() - 1;
    Map<List<String>, Map<String, Screening>> found = new LinkedHashMap<>();
    List<ScreenTables.Notice> errors = new ArrayList<>();
    SummedProblems summed = new SummedProblems();
    for (Outcome outcome : outcomes) {
      String marker = outcome.key.get(width);
      if (outcome.found != null) {
        found
            .computeIfAbsent(outcome.key.subList(0, width), key -> new HashMap<>())
            .put(marker, outcome.found);
        outcome.found.warnings().forEach(warning -> summed.add(marker, warning));
      } else {
        errors.add(
            new ScreenTables.Notice(
                outcome.key.subList(0, width), marker, requireNonNull(outcome.fault)));
        summed.add(marker, outcome.fault);
      }
    }
    if (found.isEmpty()) {
      ScreenTables.Notice first = errors.get(0);
      throw new InputException(
          first.problem().code(),
          "no marker could be fitted. The first is "
              + Wording.quote(requireNonNull(first.marker()))
              + ": "
              + first.problem().message());
    }
    Map<List<String>, List<List<Ranked>>> cohorts = new LinkedHashMap<>();
    found.forEach((key, markers) -> cohorts.put(key, Ranked.of(markers)));
    List<Problem> general = new ArrayList<>(study.analysis().unused(given));
    general.addAll(SummedProblems.ofColumns(intake.warnings()));
    return new Found(
        input,
        intake,
        new ScreenTables(study, intake.schema().keys().subList(0, width)),
        cohorts,
        general,
        summed,
        errors,
        outcomes.stream().filter(outcome -> outcome.found == null).mapToLong(Outcome::rows).sum());
  }
}
