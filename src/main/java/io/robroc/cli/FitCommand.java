package io.robroc.cli;

import io.robroc.estimator.ResidualSettings;
import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitKind;
import io.robroc.job.fit.FitRequest;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.List;

/** The commands that run a study. */
final class FitCommand extends Subcommand {
  private final FitKind kind;

  private FitCommand(FitKind kind, String description, String synopsis, String example) {
    super(Wording.label(kind), description, synopsis, example);
    this.kind = kind;
  }

  static FitCommand reference() {
    return new FitCommand(
        FitKind.REFERENCE,
        "Fit reference limits and centiles of the healthy, which depend on covariates.",
        "--input PATH --formula FORMULA",
        "--input healthy.csv --formula 'creatinine ~ age + sex' --auto --output limits");
  }

  static FitCommand fit() {
    return new FitCommand(
        FitKind.FIT,
        "Fit ROC curves that depend on covariates, and save the tables and the model.",
        "--input PATH --formula FORMULA --status COLUMN",
        "--input cohort.csv --formula 'glucose ~ age + sex' --status diabetes \\\n"
            + "    --auto --at age=30:70:10 --output results --csv");
  }

  static FitCommand compare() {
    return new FitCommand(
        FitKind.COMPARE,
        "Compare the AUC of two markers that were measured on the same subjects.",
        "--input PATH --formula FORMULA --against COLUMN --status COLUMN",
        "--input cohort.csv --formula 'glucose ~ age' --against hba1c \\\n"
            + "      --status diabetes --output compared");
  }

  static FitCommand combine() {
    return new FitCommand(
        FitKind.COMBINE,
        "Make one score of several markers, and say what they add to those in use.",
        "--input PATH --markers COLUMNS --formula '~ TERMS' --status COLUMN",
        "--input cohort.csv --markers glucose,hba1c,insulin --base glucose \\\n"
            + "      --formula '~ age' --status diabetes --auto --output panel");
  }

  @Override
  List<Setting<?>> jobSettings() {
    return kind.settings();
  }

  @Override
  String helpOf(Setting<?> setting) {
    return kind == FitKind.COMBINE
        ? ScreenCommand.ofMarkers(setting)
        : kind == FitKind.REFERENCE && setting.equals(ResidualSettings.QUANTILE)
            ? setting.helpWith("prediction")
            : setting.help();
  }

  @Override
  Job prepare(Settings settings) {
    if (kind == FitKind.COMBINE || !FitRequest.needsColumns(settings)) {
      // So that a mistake shows before Spark starts.
      FitRequest.read(settings, kind);
    }
    return session -> {
      FitRequest request = FitRequest.read(settings, kind, session.engine());
      FitJob.Outcome outcome = FitJob.run(session.engine(), request);
      return kind == FitKind.REFERENCE
          ? new ReferenceSummary(request, outcome)::print
          : new FitSummary(request, outcome)::print;
    };
  }
}
