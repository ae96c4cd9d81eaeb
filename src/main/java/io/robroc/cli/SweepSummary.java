package io.robroc.cli;

import io.robroc.estimator.Estimator;
import io.robroc.io.input.cells.Cells;
import io.robroc.job.sweep.SweepJob;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import io.robroc.simulation.EstimatorSummary;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import java.util.List;
import java.util.function.Function;

/** What a finished {@code simulate} prints: a line for each scenario. */
record SweepSummary(Sweep sweep, SweepJob.Outcome outcome) {
  private static final int SHOWN = 100;

  void print(Console console) {
    outcome.warnings().forEach(warning -> console.warn(warning.message()));
    int scenarios = sweep.scenarios().size();
    String each = Wording.count(sweep.replications(), "replication");
    console.out().println(Wording.count(scenarios, "scenario") + ", each with " + each + ".");
    console.out().println();
    TextTable table = new TextTable();
    sweep
        .columns()
        .forEach(
            (name, values) -> {
              if (values.stream().distinct().count() > 1) {
                table.add(
                    "",
                    name,
                    values.stream().limit(SHOWN).map(value -> value.map(Cells::text).orElse("-")));
              }
            });
    addColumns(table, "MSE", Scores.Measure.MSE, 4);
    if (isMeasured(Scores.Measure.AUC_COVERAGE)) {
      addColumns(table, "AUC coverage", Scores.Measure.AUC_COVERAGE, 3);
    }
    if (isMeasured(Scores.Measure.BAND_COVERAGE)) {
      addColumns(table, "Test rejects", Scores.Measure.TEST_REJECTION, 3);
    } else {
      addColumns(table, "KS", Scores.Measure.KS, 3);
    }
    table.print(console.out());
    if (scenarios > SHOWN) {
      console.out().println("The summary table has all scenarios.");
    }
  }

  private boolean isMeasured(Scores.Measure measure) {
    return outcome.summaries().stream()
        .flatMap(List::stream)
        .anyMatch(line -> !Double.isNaN(line.mean(measure)));
  }

  private void addColumns(TextTable table, String title, Scores.Measure measure, int decimals) {
    List<List<EstimatorSummary>> all = outcome.summaries();
    for (Estimator estimator :
        all.stream().flatMap(List::stream).map(EstimatorSummary::estimator).distinct().toList()) {
      Function<List<EstimatorSummary>, String> cell =
          scenario ->
              scenario.stream()
                  .filter(
                      one -> one.estimator().equals(estimator) && !Double.isNaN(one.mean(measure)))
                  .map(one -> Decimals.fixed(one.mean(measure), decimals))
                  .findFirst()
                  .orElse("-");
      table.add(title, estimator.name(), all.stream().limit(SHOWN).map(cell));
    }
  }
}
