package io.robroc.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How one estimator did in a run of replications.
 *
 * @param columns each {@link Measure} and then the AUC at each x, with a value for each
 *     replication; NaN where it failed
 * @param problems the reason for each replication that failed, and empty text for the others
 * @param errorSums of the estimated less the true surface, over the replications that did not fail
 */
public record Scores(
    double[][] columns, String[] problems, double[] errorSums, double[] squaredErrorSums) {
  /** What is measured in each replication; those after the bias need a bootstrap. */
  public enum Measure {
    MSE,
    KS,
    AUC_BIAS,
    AUC_COVERAGE,
    THRESHOLD_COVERAGE,
    BAND_COVERAGE,
    TEST_REJECTION,
    COMPARISON_REJECTION
  }

  public static int column(Measure measure) {
    return List.of(Measure.values()).indexOf(measure);
  }

  public static int aucColumn(int point) {
    return Measure.values().length + point;
  }

  public static Scores empty(Scenario scenario, int replications) {
    double[][] columns = new double[aucColumn(scenario.grid().length)][replications];
    Stream.of(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    String[] problems = new String[replications];
    Arrays.fill(problems, "");
    int cells = scenario.grid().length * scenario.analysis().fpfs().length;
    return new Scores(columns, problems, new double[cells], new double[cells]);
  }
}
