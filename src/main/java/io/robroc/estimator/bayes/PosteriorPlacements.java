package io.robroc.estimator.bayes;

import io.robroc.data.Bisection;
import io.robroc.data.Vectors;
import io.robroc.roc.Group;
import io.robroc.roc.Placements;
import java.util.Arrays;
import java.util.List;

/**
 * Mean placements, and comparisons with the mean thresholds. Those are costly, so a row's place
 * among them is sought from where its placement suggests.
 */
final class PosteriorPlacements implements Placements {
  private final List<PosteriorCurve> curves;
  private final double[] markers;
  private final double[] fpfs;
  private final double[] placements;

  /** For each row, the first of the ascending fractions at which it is positive; -1 until asked. */
  private final int[] firstPositive;

  PosteriorPlacements(List<PosteriorCurve> curves, double[] markers, double[] fpfs) {
    this.curves = curves;
    this.markers = markers;
    this.fpfs = fpfs;
    placements = Vectors.filled(markers.length, Double.NaN);
    firstPositive = new int[markers.length];
    Arrays.fill(firstPositive, -1);
  }

  @Override
  public boolean isDefined(int row) {
    return curves.get(row).isDefined(Group.HEALTHY);
  }

  @Override
  public double residual(int row) {
    return Double.NaN;
  }

  @Override
  public double placement(int row) {
    if (Double.isNaN(placements[row])) {
      placements[row] = curves.get(row).placement(markers[row]);
    }
    return placements[row];
  }

  @Override
  public double midPlacement(int row) {
    return placement(row);
  }

  @Override
  public double threshold(int row, int fraction) {
    return curves.get(row).thresholdForFpf(fpfs[fraction]);
  }

  @Override
  public boolean isPositive(int row, int fraction) {
    if (firstPositive[row] < 0) {
      int first = Bisection.first(fpfs.length, k -> fpfs[k] > placement(row));
      while (first > 0 && markers[row] > threshold(row, first - 1)) {
        first--;
      }
      while (first < fpfs.length && !(markers[row] > threshold(row, first))) {
        first++;
      }
      firstPositive[row] = first;
    }
    return fraction >= firstPositive[row];
  }

  @Override
  public double[] markers() {
    return markers;
  }
}
