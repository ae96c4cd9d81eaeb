package io.robroc.roc;

import io.robroc.distribution.ErrorLaw;

/**
 * Placements among healthy whose marker is {@code mean + scale * error}.
 *
 * @param quantiles the error that is the threshold for each fraction
 */
record LocationScalePlacements(
    ErrorLaw law, LocationScale[] healthy, double[] markers, double[] tieWidths, double[] quantiles)
    implements Placements {
  @Override
  public boolean isDefined(int row) {
    return healthy[row].isDefined();
  }

  @Override
  public double residual(int row) {
    return healthy[row].standardise(markers[row]);
  }

  @Override
  public double placement(int row) {
    return law.shareAbove(healthy[row].standardise(markers[row] + tieWidths[row]));
  }

  @Override
  public double midPlacement(int row) {
    return law.midShareAbove(residual(row), tieWidths[row] / healthy[row].scale());
  }

  @Override
  public double threshold(int row, int fraction) {
    return healthy[row].marker(quantiles[fraction]);
  }

  @Override
  public boolean isPositive(int row, int fraction) {
    return markers[row] > threshold(row, fraction) + tieWidths[row];
  }

  @Override
  public double tieWidth(int row) {
    return tieWidths[row];
  }
}
