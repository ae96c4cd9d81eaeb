package io.robroc.cli;

import io.robroc.job.validate.ValidateJob;
import io.robroc.report.ValidationSummary;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.List;

/** {@code robroc validate}. */
final class ValidateCommand extends Subcommand {
  ValidateCommand() {
    super(
        "validate",
        "Try a saved model on a new cohort whose status is known, or reference limits on new"
            + " healthy people.",
        "--model FIT_DIR --input PATH [--status COLUMN]",
        "--model results --input other-hospital.csv --status diabetes --output validated");
  }

  @Override
  List<Setting<?>> jobSettings() {
    return ValidateJob.settings();
  }

  @Override
  Job prepare(Settings settings) {
    ValidateJob job = ValidateJob.read(settings);
    return session -> {
      ValidateJob.Outcome outcome = job.run(session.engine());
      return console -> print(outcome, console);
    };
  }

  private static void print(ValidateJob.Outcome outcome, Console console) {
    ValidationSummary summary = outcome.summary();
    PrintWriter out = console.out();
    console.describe(outcome.detected());
    outcome.warnings().forEach(warning -> console.warn(warning.message()));
    out.println(
        "Used "
            + Decimals.grouped(summary.rowsUsed())
            + " of "
            + Wording.count(outcome.rowsRead(), "row")
            + ".");
    for (ValidationSummary.Cohort cohort : summary.cohorts()) {
      out.println(cohort.name().isEmpty() ? "" : System.lineSeparator() + cohort.name());
      for (ValidationSummary.Shown shown : cohort.tables()) {
        TextTable table = new TextTable();
        table.addAll("", shown.columns(), shown.rows(), row -> row);
        table.print(out);
      }
    }
    out.println();
    out.println(summary.verdict());
  }
}
