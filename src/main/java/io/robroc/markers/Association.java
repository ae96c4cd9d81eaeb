package io.robroc.markers;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.regression.Cholesky;
import io.robroc.regression.Projection;
import io.robroc.sampling.UnitVariance;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The score test that some columns tell nothing of the status, beyond what others do. With a and s
 * the tested columns and the status, each less its least squares fit on the others, the score is
 * {@code sum(w a s)}. It needs no draws, so its p-value may be as small as the data make it.
 */
final class Association {
  private Association() {}

  /**
   * NaN where the rows, or their units, are too few for so many columns.
   *
   * @param exchangeable whether independent rows of both groups have one spread of the tested
   *     columns if there is nothing to find. Otherwise each unit shows its own
   */
  static double pValue(
      Labelled sample, List<double[]> given, List<double[]> tested, boolean exchangeable) {
    Block rows = sample.rows();
    Projection known = Projection.ofConstant(rows.weights()).with(given);
    List<double[]> news = known.added(tested);
    double[] statuses = known.residuals(sample.statuses());
    double spread = known.product(statuses, statuses);
    if (news.isEmpty() || spread < 1e-9) {
      return 1;
    }
    double[] scores =
        news.stream().mapToDouble(column -> known.product(column, statuses)).toArray();
    int slopes = known.columns().size() - 1;
    if (exchangeable && rows.roles().isEmpty()) {
      return tail(
          1 - Vectors.dot(scores, scores) / spread, rows.size() - 1 - slopes, scores.length);
    }
    List<double[]> parts = news.stream().map(column -> rows.weigh(column.clone())).toList();
    parts.forEach(part -> Vectors.multiply(part, statuses));
    UnitVariance variance = UnitVariance.of(rows, parts);
    double wald = new Cholesky(variance.lower()).inverseForm(scores);
    return tail(
        variance.degrees() / (variance.degrees() + wald),
        variance.degrees() - slopes,
        scores.length);
  }

  /** Of the F test, or of Hotelling's, from the share of the status that the columns leave open. */
  private static double tail(double unexplained, int degrees, int columns) {
    return degrees < 2 * columns
        ? Double.NaN
        : RegularizedBeta.value(
            Math.max(0, Math.min(1, unexplained)), (degrees - columns) / 2.0, columns / 2.0);
  }
}
