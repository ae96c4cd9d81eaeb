package io.robroc.sampling;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A weighted mean over rows, with its variance by linearisation. It ignores what strata gain, so it
 * errs on the large side.
 */
public final class DesignMean implements Serializable {
  /**
   * Subjects are dealt at random to so many lots, which show how alike the rows of a subject are.
   */
  private static final int LOTS = 64;

  /** The sums of the squared weights times the powers 0, 1 and 2 of the values. */
  private final double[] squares = new double[3];

  /** For each lot. */
  private final double[] weights;

  private final double[] totals;
  private long rows;

  public DesignMean(boolean clustered) {
    weights = new double[clustered ? LOTS : 1];
    totals = new double[weights.length];
  }

  public static DesignMean of(Rows rows, Rows.Values values) {
    boolean clustered = rows.has(Role.SUBJECT);
    return rows.fold(() -> new Pass(new DesignMean(clustered), values)).mean;
  }

  /** Each row's {@link Role#SUBJECT}, or zero where there are none. */
  public static double[] subjects(Block block) {
    return block.has(Role.SUBJECT) ? block.get(Role.SUBJECT) : new double[block.size()];
  }

  public void add(double subject, double weight, double value) {
    int lot = (int) (subject * weights.length);
    rows++;
    weights[lot] += weight;
    totals[lot] += weight * value;
    squares[0] += weight * weight;
    squares[1] += weight * weight * value;
    squares[2] += weight * weight * value * value;
  }

  /** Takes in the rows of another, with their values times a factor. */
  public void add(DesignMean other, double factor) {
    rows += other.rows;
    Vectors.addTo(weights, 1, other.weights);
    Vectors.addTo(totals, factor, other.totals);
    squares[0] += other.squares[0];
    squares[1] += factor * other.squares[1];
    squares[2] += factor * factor * other.squares[2];
  }

  public long rows() {
    return rows;
  }

  public double value() {
    return Vectors.sum(totals) / Vectors.sum(weights);
  }

  /**
   * For a share, how many independent rows would tell as much. The effects of the weights and of
   * the clusters multiply (Kish, 1965), and neither is taken for a gain.
   */
  public double independentRows() {
    double byWeights = Math.pow(Vectors.sum(weights), 2) / squares[0];
    double spread = value() * (1 - value());
    return spread <= 0 || !(rowVariance() > 0)
        ? byWeights
        : Math.min(byWeights, spread / rowVariance())
            / Math.max(1, lotVariance(List.of(this)) / rowVariance());
  }

  /** That of the sum of means over different rows, which may share their subjects. */
  public static double variance(List<DesignMean> means) {
    return Math.max(
        lotVariance(means),
        means.stream()
            .mapToDouble(mean -> mean.rowVariance() * (double) mean.rows / (double) (mean.rows - 1))
            .sum());
  }

  private double rowVariance() {
    double mean = value();
    return Math.max(0, squares[2] - 2 * mean * squares[1] + mean * mean * squares[0])
        / Math.pow(Vectors.sum(weights), 2);
  }

  private static double lotVariance(List<DesignMean> means) {
    double[] errors = new double[means.get(0).weights.length];
    means.forEach(
        mean ->
            Vectors.addTo(
                errors,
                1 / Vectors.sum(mean.weights),
                Vectors.moved(mean.totals, -mean.value(), mean.weights)));
    double lots =
        (double)
            IntStream.range(0, errors.length)
                .filter(lot -> means.stream().anyMatch(mean -> mean.weights[lot] > 0))
                .count();
    return lots < 2 ? 0 : Vectors.dot(errors, errors) * lots / (lots - 1);
  }

  private static final class Pass implements Accumulator<Pass> {
    private final DesignMean mean;
    private final transient Rows.Values values;

    Pass(DesignMean mean, Rows.Values values) {
      this.mean = mean;
      this.values = values;
    }

    @Override
    public void add(Block block) {
      double[] subjects = subjects(block);
      double[] weights = block.weights();
      double[] own = values.apply(block);
      IntStream.range(0, own.length)
          .forEach(row -> mean.add(subjects[row], weights[row], own[row]));
    }

    @Override
    public void merge(Pass other) {
      mean.add(other.mean, 1);
    }
  }
}
