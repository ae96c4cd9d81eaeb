package io.robroc.roc;

import java.util.List;
import java.util.Optional;

/** Placements that are read off each row's curve, for a marker without ties. */
public record CurvePlacements(List<Optional<RocCurve>> curves, double[] markers, double[] fpfs)
    implements Placements {
  @Override
  public boolean isDefined(int row) {
    return curves.get(row).isPresent();
  }

  @Override
  public double residual(int row) {
    return Double.NaN;
  }

  @Override
  public double placement(int row) {
    return curves.get(row).orElseThrow().at(markers[row]).fpf();
  }

  @Override
  public double midPlacement(int row) {
    return placement(row);
  }

  @Override
  public double threshold(int row, int fraction) {
    return curves.get(row).orElseThrow().thresholdForFpf(fpfs[fraction]);
  }

  @Override
  public boolean isPositive(int row, int fraction) {
    return markers[row] > threshold(row, fraction);
  }
}
