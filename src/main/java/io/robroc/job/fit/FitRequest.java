package io.robroc.job.fit;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.formula.AllOtherColumns;
import io.robroc.formula.FormulaSettings;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.intake.CohortPlan;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.MarkerColumns;
import io.robroc.intake.StatusRule;
import io.robroc.intake.Strategy;
import io.robroc.io.input.Engine;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.output.OutputRequest;
import io.robroc.markers.Combination;
import io.robroc.procedure.Comparison;
import io.robroc.report.ReportDetail;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One run of a command of some {@link FitKind}.
 *
 * @param given its settings, as the user gave them
 */
public record FitRequest(
    InputRequest input,
    ColumnRoles roles,
    Study study,
    Strategy strategy,
    ReportDetail detail,
    OutputRequest output,
    Settings given) {

  static final Setting<Boolean> KEEP_RESIDUALS =
      new SettingGroup()
          .onOff("keep-residuals", "Also write each row's fitted value and residual.");

  public static FitRequest read(Settings given, FitKind kind) {
    InputRequest input = InputRequest.read(given);
    Settings settings = kind.complete(given);
    Study study = Study.read(settings);
    ColumnRoles roles = ColumnRoles.read(study, settings);
    OutputRequest output = OutputRequest.read(settings, kind.settings());
    Combination combination = study.combination();
    output
        .recorded()
        .putAll(
            (combination == null ? study.analysis() : combination.markers().get(0))
                .modelSettings());
    if (combination != null) {
      output.recorded().put(FormulaSettings.FORMULA.name(), study.analysis().formula().rightText());
      settings
          .text(AnalysisSettings.ESTIMATOR)
          .ifPresent(names -> output.recorded().put(AnalysisSettings.ESTIMATOR.name(), names));
    }
    output.recorded().put(AnalysisSettings.AUTO.name(), study.analysis().isAuto());
    return new FitRequest(
        input,
        roles,
        study,
        settings.get(Strategy.SETTING),
        settings.get(ReportDetail.SETTING),
        output,
        given);
  }

  /** Whether the request can be read only once the input's columns are known. */
  public static boolean needsColumns(Settings settings) {
    return !settings.get(FormulaSettings.FORMULA, AllOtherColumns::markerOf).isEmpty();
  }

  /** With any {@code .} of the formula, and any pattern of markers, written out. */
  public static FitRequest read(Settings given, FitKind kind, Engine engine) {
    if (kind == FitKind.COMBINE) {
      FitRequest open = read(given, kind);
      return read(
          new MarkerColumns(
                  given, open.roles.others(), wanted -> Input.open(engine, open.input, wanted))
              .ofPanel(),
          kind);
    }
    if (!needsColumns(given)) {
      return read(given, kind);
    }
    String formula = given.get(FormulaSettings.FORMULA);
    List<String> taken = new ArrayList<>(AllOtherColumns.markerOf(formula));
    taken.addAll(given.get(ColumnRoles.BY));
    Stream.of(
            StatusRule.STATUS,
            ColumnRoles.ID,
            Comparison.AGAINST,
            SampleDesign.CLUSTER,
            SampleDesign.STRATA,
            SampleDesign.WEIGHT)
        .forEach(setting -> given.find(setting).ifPresent(taken::add));
    WantedColumns roles =
        new WantedColumns(
            taken.stream()
                .map(name -> new WantedColumns.Wanted(name, WantedColumns.Use.ID, "a flag"))
                .toList());
    Input input = Input.open(engine, InputRequest.read(given), roles);
    List<String> others = new ArrayList<>(input.table().columnNames());
    Arrays.stream(input.columns(), 0, taken.size()).forEach(column -> others.set(column, ""));
    others.removeIf(String::isEmpty);
    return read(given.with(FormulaSettings.FORMULA, AllOtherColumns.expand(formula, others)), kind);
  }

  /** Of the flags that change nothing. */
  List<Problem> unused(CohortPlan plan) {
    List<Problem> warnings = new ArrayList<>(study.analysis().unused(given));
    if (given.has(Resampling.SUBSAMPLE) && plan.distributed().isEmpty()) {
      warnings.add(Resampling.SUBSAMPLE.unused("no fit here is distributed"));
    }
    return warnings;
  }

  String command() {
    return Wording.label(
        study.combination() != null
            ? FitKind.COMBINE
            : study.isComparison()
                ? FitKind.COMPARE
                : study.analysis().isReference() ? FitKind.REFERENCE : FitKind.FIT);
  }
}
