package io.robroc.estimator.direct;

import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.roc.Binormal;
import io.robroc.roc.LocationScale;
import io.robroc.roc.PartialArea;
import java.util.Arrays;
import java.util.Comparator;

/** A ROC curve by itself, without its thresholds. */
sealed interface Baseline {
  NormalLaw NORMAL = NormalLaw.INSTANCE;

  /** At a fraction between 0 and 1. */
  double tpf(double fpf);

  double fpf(double tpf);

  double auc();

  double partialAuc(PartialArea part);

  /** Where {@code tpf - cost * fpf} is largest. */
  double bestFpf(double cost);

  /**
   * {@code Phi(intercept + slope Phi^-1(p))}. What needs a rising curve is NaN where the slope is
   * not positive.
   */
  record Straight(double intercept, double slope) implements Baseline {
    @Override
    public double tpf(double fpf) {
      return fpf <= 0
          ? 0
          : fpf >= 1 ? 1 : NORMAL.shareAbove(-intercept - slope * NORMAL.quantile(fpf));
    }

    @Override
    public double fpf(double tpf) {
      return slope > 0 ? NORMAL.shareAbove((intercept - NORMAL.quantile(tpf)) / slope) : Double.NaN;
    }

    @Override
    public double auc() {
      return NORMAL.shareAbove(-intercept / Math.hypot(1, slope));
    }

    @Override
    public double partialAuc(PartialArea part) {
      return slope > 0 ? binormal().partialAuc(part) : Double.NaN;
    }

    @Override
    public double bestFpf(double cost) {
      return slope > 0 ? NORMAL.shareAbove(binormal().bestThreshold(cost)) : Double.NaN;
    }

    private Binormal binormal() {
      return new Binormal(new LocationScale(0, 1), new LocationScale(intercept / slope, 1 / slope));
    }
  }

  /** The distribution function of the placement values of the diseased. */
  record Free(WeightedEcdf placements) implements Baseline {
    @Override
    public double tpf(double fpf) {
      return 1 - placements.shareAbove(fpf + 1e-12);
    }

    @Override
    public double fpf(double tpf) {
      return placements.quantile(tpf, QuantileRule.INVERSE);
    }

    @Override
    public double auc() {
      return partialAuc(new PartialArea(true, 1));
    }

    @Override
    public double partialAuc(PartialArea part) {
      double area = 0;
      for (int k = 0; k < placements.size(); k++) {
        double tpf = 1 - placements.shareAfter(k + 1);
        area +=
            part.under(
                k + 1 < placements.size() ? placements.value(k + 1) : 1,
                tpf,
                placements.value(k),
                tpf);
      }
      return Math.min(1, area / part.extent());
    }

    @Override
    public double bestFpf(double cost) {
      return Arrays.stream(placements.values())
          .boxed()
          .max(Comparator.comparingDouble(fpf -> tpf(fpf) - cost * fpf))
          .orElseThrow();
    }
  }
}
