package io.robroc.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  /** What is measured in each replication. Their order is that of the stored chunks. */
  public enum Measure {
    MSE("The mean squared error of the ROC surface"),
    KS("Its largest absolute error"),
    AUC_BIAS("The AUC less the true one, averaged over x"),
    AUC_COVERAGE(
        "With `bootstrap` or `bayes`, the share of the AUC's intervals that hold the truth"),
    THRESHOLD_COVERAGE("The same for the thresholds"),
    BAND_COVERAGE("1 if the band holds the whole true AUC curve"),
    TEST_REJECTION("1 if the overall test of the covariate rejects"),
    COMPARISON_REJECTION("The share of x at which the two markers' AUCs are found to differ");

    private final String meaning;

    Measure(String meaning) {
      this.meaning = meaning;
    }

    public String meaning() {
      return meaning;
    }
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

  /** One replication's AUC at each x; null if it failed. */
  public double @Nullable [] aucs(int slot) {
    return problem(slot) != null
        ? null
        : Stream.of(columns).skip(aucColumn(0)).mapToDouble(column -> column[slot]).toArray();
  }

  public @Nullable String problem(int slot) {
    return problems[slot].isEmpty() ? null : problems[slot];
  }
}
