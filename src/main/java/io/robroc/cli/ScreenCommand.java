package io.robroc.cli;

import io.robroc.analysis.AnalysisSettings;
import io.robroc.calibration.CrossValidation;
import io.robroc.formula.FormulaSettings;
import io.robroc.inference.Estimate;
import io.robroc.job.screen.ScreenJob;
import io.robroc.markers.Ranked;
import io.robroc.markers.Screening;
import io.robroc.report.ScreenReport;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** {@code robroc screen}. */
final class ScreenCommand extends Subcommand {
  private static final int SHOWN = 10;

  ScreenCommand() {
    super(
        "screen",
        "Rank many markers by how well each separates the groups, beside the covariates.",
        "--input PATH --markers COLUMNS --formula '~ TERMS' --status COLUMN",
        "--input genes.csv --markers 'gene_*' --formula '~ age + sex' \\\n"
            + "      --status cancer --output screened");
  }

  @Override
  List<Setting<?>> jobSettings() {
    return ScreenJob.settings();
  }

  @Override
  String helpOf(Setting<?> setting) {
    return ofMarkers(setting);
  }

  /** For the commands that take many markers. */
  static String ofMarkers(Setting<?> setting) {
    return setting.equals(FormulaSettings.FORMULA)
        ? "Required. The covariates, with no left side, as in '~ age + sex'."
        : setting.equals(CrossValidation.FOLDS)
            ? "The folds that every step is repeated in. Default: 10."
            : setting.equals(AnalysisSettings.ESTIMATOR)
                ? setting.helpWith("robust")
                : setting.help();
  }

  @Override
  Job prepare(Settings settings) {
    ScreenJob job = ScreenJob.read(settings);
    return session -> {
      ScreenJob.Outcome outcome = job.run(session.engine());
      return console -> print(outcome, console);
    };
  }

  private static void print(ScreenJob.Outcome outcome, Console console) {
    console.describe(outcome.detected());
    outcome.warnings().forEach(console::warn);
    PrintWriter out = console.out();
    out.println(outcome.report().counts());
    for (ScreenReport.Listed listed : outcome.report().lists()) {
      out.printf("%n%s%s%n", listed.name().isEmpty() ? "" : listed.name() + ": ", listed.finding());
      TextTable table = new TextTable();
      table.addAll(
          "",
          List.of("marker", "direction", "adjusted AUC", "unadjusted", "p", "q"),
          listed.markers().stream().limit(SHOWN).toList(),
          ScreenCommand::cells);
      table.print(out);
    }
    out.printf(
        "%nIntervals: %s. The best of many markers look better than they are; confirm them on other"
            + " people.%n",
        Wording.percent(outcome.report().level()));
  }

  private static List<String> cells(Ranked ranked) {
    Screening.Finding found = ranked.finding();
    return List.of(
        ranked.marker(),
        Wording.label(ranked.direction()),
        FitSummary.describe(
            new Estimate(found.auc().value(), found.auc().bounds(), Double.NaN),
            FitSummary::figure),
        FitSummary.figure(found.unadjusted()),
        chance(found.pValue()),
        chance(ranked.qValue()));
  }

  private static String chance(double value) {
    return value < 0.001 ? String.format(Locale.ROOT, "%.1e", value) : Decimals.fixed(value, 3);
  }
}
