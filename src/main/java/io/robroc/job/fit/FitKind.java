package io.robroc.job.fit;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Decision;
import io.robroc.analysis.Panel;
import io.robroc.calibration.CrossValidation;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.intake.StatusRule;
import io.robroc.intake.Strategy;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.markers.MarkerSettings;
import io.robroc.procedure.Comparison;
import io.robroc.report.ReportDetail;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.util.List;

/** The commands that run a study. */
public enum FitKind {
  FIT,
  COMPARE,
  REFERENCE,
  COMBINE;

  public List<Setting<?>> settings() {
    List<Setting<?>> ofCurves =
        SettingGroup.join(
            this == COMBINE
                ? MarkerSettings.ofModel(AnalysisSettings.shapingModels())
                : AnalysisSettings.shapingModels(),
            this == COMPARE
                ? Comparison.SETTINGS.list()
                : this == COMBINE ? List.of(MarkerSettings.BASE) : List.of(),
            StatusRule.SETTINGS.list(),
            AnalysisSettings.CURVES.list(),
            Decision.SETTINGS.list());
    return OutputRequest.after(
        SettingGroup.join(
            this == REFERENCE
                ? SettingGroup.join(
                    AnalysisSettings.shapingLimits(),
                    StatusRule.OPTIONAL,
                    List.of(AnalysisSettings.AT))
                : ofCurves,
            ColumnRoles.SETTINGS.list(),
            List.of(Strategy.SETTING),
            SampleDesign.SETTINGS.list(),
            Resampling.SETTINGS.list(),
            List.of(CrossValidation.FOLDS),
            List.of(FitRequest.KEEP_RESIDUALS, ReportDetail.SETTING),
            InputRequest.SETTINGS.list()));
  }

  /** With the defaults that are its own. */
  public Settings complete(Settings given) {
    return switch (this) {
      case FIT -> given;
      case COMPARE ->
          given
              .with(Comparison.AGAINST, given.get(Comparison.AGAINST))
              .withDefault(Resampling.BOOTSTRAP, "1000");
      case REFERENCE -> Study.forReference(given);
      case COMBINE ->
          MarkerSettings.completed(
              given.with(Panel.MARKERS, Parsers.joined(given.get(Panel.MARKERS))));
    };
  }
}
