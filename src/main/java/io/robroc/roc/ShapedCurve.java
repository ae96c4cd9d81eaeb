package io.robroc.roc;

import io.robroc.distribution.BlendedLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ResidualDistribution;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The curve of two groups whose errors each follow a {@link BlendedLaw}. It is a polygon, and its
 * areas are exact.
 */
public record ShapedCurve(ShapedCurve.Side healthy, ShapedCurve.Side diseased) implements RocCurve {
  private static final int NODES = BlendedLaw.NODES;

  /** One group at one point, and its residuals at all points. */
  public record Side(LocationScale at, BlendedLaw law, ResidualDistribution pooled) {
    double passedBy(double share) {
      return at.marker(law.upperQuantile(share, QuantileRule.INVERSE));
    }

    double shareAbove(double marker) {
      return law.shareAbove(at.standardise(marker));
    }

    /** The rejected rows are taken to lie alike at all points. */
    double shareOfAllAbove(double marker) {
      double error = at.standardise(marker);
      double kept = pooled.weighted().totalWeight() / pooled.unweighted().totalWeight();
      double change = kept * (law.shareAbove(error) - pooled.weighted().shareAbove(error));
      return Math.max(0, Math.min(1, pooled.unweighted().shareAbove(error) + change));
    }

    double[] markers() {
      double[] markers = new double[NODES];
      Arrays.setAll(markers, node -> at.marker(law.value(node)));
      return markers;
    }
  }

  /** Placements among such healthy. */
  public record Placed(Side[] healthy, double[] markers, double[] fpfs) implements Placements {
    @Override
    public boolean isDefined(int row) {
      return healthy[row].at.isDefined();
    }

    @Override
    public double residual(int row) {
      return healthy[row].at.standardise(markers[row]);
    }

    @Override
    public double placement(int row) {
      return healthy[row].shareAbove(markers[row] + tieWidth(row));
    }

    @Override
    public double midPlacement(int row) {
      return placement(row);
    }

    @Override
    public double threshold(int row, int fraction) {
      return healthy[row].passedBy(fpfs[fraction]);
    }

    @Override
    public boolean isPositive(int row, int fraction) {
      return markers[row] > threshold(row, fraction) + tieWidth(row);
    }

    @Override
    public double tieWidth(int row) {
      return Math.max(1e-12 * healthy[row].at.scale(), 4 * Math.ulp(healthy[row].at.mean()));
    }
  }

  /** The corners, from (1, 1) to (0, 0). */
  private record Polygon(double[] thresholds, double[] fpfs, double[] tpfs) {}

  @Override
  public double thresholdForFpf(double fpf) {
    return healthy.passedBy(fpf);
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return diseased.passedBy(tpf);
  }

  @Override
  public OperatingPoint at(double threshold) {
    return new OperatingPoint(
        threshold,
        healthy.shareAbove(threshold),
        diseased.shareAbove(threshold),
        healthy.shareOfAllAbove(threshold),
        diseased.shareOfAllAbove(threshold));
  }

  @Override
  public double auc() {
    return partialAuc(new PartialArea(true, 1));
  }

  @Override
  public double partialAuc(PartialArea part) {
    Polygon corners = polygon();
    double area = 0;
    for (int k = 1; k < corners.fpfs.length; k++) {
      area +=
          part.under(corners.fpfs[k - 1], corners.tpfs[k - 1], corners.fpfs[k], corners.tpfs[k]);
    }
    return Math.min(1, area / part.extent());
  }

  @Override
  public double bestThreshold(double slope) {
    Polygon corners = polygon();
    IntToDoubleFunction gain = k -> corners.tpfs[k] - slope * corners.fpfs[k];
    int best = 1;
    for (int k = 2; k < corners.fpfs.length; k++) {
      best = gain.applyAsDouble(k) > gain.applyAsDouble(best) + 1e-14 ? k : best;
    }
    return 1 - slope > gain.applyAsDouble(best) + 1e-14
        ? Double.NEGATIVE_INFINITY
        : corners.thresholds[best];
  }

  private Polygon polygon() {
    double[] first = healthy.markers();
    double[] second = diseased.markers();
    Polygon corners =
        new Polygon(new double[2 * NODES], new double[2 * NODES], new double[2 * NODES]);
    int i = 0;
    int j = 0;
    for (int k = 0; k < 2 * NODES; k++) {
      boolean own = j == NODES || (i < NODES && first[i] <= second[j]);
      double marker = own ? first[i++] : second[j++];
      corners.thresholds[k] = marker;
      corners.fpfs[k] =
          own
              ? 1 - BlendedLaw.probability(i - 1)
              : BlendedLaw.shareAbove(node -> first[node], i, marker);
      corners.tpfs[k] =
          own
              ? BlendedLaw.shareAbove(node -> second[node], j, marker)
              : 1 - BlendedLaw.probability(j - 1);
    }
    return corners;
  }
}
