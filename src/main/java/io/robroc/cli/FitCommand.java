package io.robroc.cli;

import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitRequest;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import java.util.List;

/** {@code robroc fit}, or {@code robroc compare}, which is that with a second marker. */
final class FitCommand extends Subcommand {
  private final boolean compared;

  private FitCommand(
      boolean compared, String name, String description, String synopsis, String example) {
    super(name, description, synopsis, example);
    this.compared = compared;
  }

  static FitCommand fit() {
    return new FitCommand(
        false,
        "fit",
        "Fit ROC curves that depend on covariates, and save the tables and the model.",
        "--input PATH --formula FORMULA --status COLUMN",
        "--input cohort.csv --formula 'glucose ~ age + sex' --status diabetes \\\n"
            + "    --auto --at age=30:70:10 --output results --csv");
  }

  static FitCommand compare() {
    return new FitCommand(
        true,
        "compare",
        "Compare the AUC of two markers that were measured on the same subjects.",
        "--input PATH --formula FORMULA --against COLUMN --status COLUMN",
        "--input cohort.csv --formula 'glucose ~ age' --against hba1c \\\n"
            + "      --status diabetes --output compared");
  }

  @Override
  List<Setting<?>> jobSettings() {
    return FitRequest.settings(compared);
  }

  @Override
  Job prepare(Settings settings) {
    if (!FitRequest.needsColumns(settings)) {
      // So that a mistake shows before Spark starts.
      FitRequest.read(settings, compared);
    }
    return session -> {
      FitRequest request = FitRequest.read(settings, compared, session.engine());
      return new FitSummary(request, FitJob.run(session.engine(), request))::print;
    };
  }
}
