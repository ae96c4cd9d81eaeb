package io.robroc.simulation;

import io.robroc.analysis.Analysis;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.rows.RandomStreams;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** One cell of a sweep: two populations, and an analysis of samples from them. */
public final class Scenario implements Serializable {
  private final Population healthy;
  private final Population diseased;
  private final double[] grid;
  private final Analysis analysis;
  private final Map<String, Serializable> description;

  Scenario(
      Population healthy,
      Population diseased,
      double[] grid,
      Analysis analysis,
      Map<String, Serializable> description) {
    this.healthy = healthy;
    this.diseased = diseased;
    this.grid = grid;
    this.analysis = analysis;
    this.description = description;
  }

  Population population(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  /** The values of x at which the estimates are scored. */
  public double[] grid() {
    return grid;
  }

  public Analysis analysis() {
    return analysis;
  }

  public List<Estimator> estimators() {
    return analysis.method().estimators();
  }

  /** Every setting, as a String, a Long or a Double, by the name of its column. */
  public Map<String, Serializable> description() {
    return description;
  }

  /** The rows of one replication. */
  public int rows() {
    return healthy.size() + diseased.size();
  }

  /** Of the populations alone, so that scenarios that differ in the analysis see the same data. */
  long streamKey() {
    return RandomStreams.derive(
        analysis.seed(),
        (healthy.identity() + "|" + diseased.identity()).chars().asLongStream().toArray());
  }
}
