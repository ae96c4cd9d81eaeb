package io.robroc.job.fit;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.calibration.CrossValidation;
import io.robroc.inference.Comparison;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.StatusRule;
import io.robroc.intake.Strategy;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.report.ReportDetail;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.util.List;

/** One run of {@code robroc fit} or {@code robroc compare}. */
public record FitRequest(
    InputRequest input,
    ColumnRoles roles,
    Study study,
    Strategy strategy,
    ReportDetail detail,
    OutputRequest output) {
  /** Those of {@code robroc compare}, or those of {@code robroc fit}. */
  public static List<Setting<?>> settings(boolean compared) {
    return OutputRequest.after(
        SettingGroup.join(
            AnalysisSettings.shapingModels(),
            compared ? Comparison.SETTINGS.list() : List.of(),
            StatusRule.SETTINGS.list(),
            AnalysisSettings.CURVES.list(),
            ColumnRoles.SETTINGS.list(),
            List.of(Strategy.SETTING),
            Resampling.SETTINGS.list(),
            List.of(CrossValidation.FOLDS),
            List.of(ReportDetail.SETTING),
            InputRequest.SETTINGS.list()));
  }

  public static FitRequest read(Settings given, boolean compared) {
    InputRequest input = InputRequest.read(given);
    Settings settings =
        compared
            ? given
                .with(Comparison.AGAINST, given.get(Comparison.AGAINST))
                .withDefault(Resampling.BOOTSTRAP, "1000")
            : given;
    Study study = Study.read(settings);
    ColumnRoles roles = ColumnRoles.read(study, settings);
    OutputRequest output = OutputRequest.read(settings, settings(compared));
    output.recorded().putAll(study.analysis().modelSettings());
    return new FitRequest(
        input,
        roles,
        study,
        settings.get(Strategy.SETTING),
        settings.get(ReportDetail.SETTING),
        output);
  }

  String command() {
    return study.against() == null ? "fit" : "compare";
  }
}
