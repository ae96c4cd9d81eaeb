package io.robroc.estimator.bayes;

import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The ROC curve of two normal mixtures. */
record MixtureCurve(Mixture healthy, Mixture diseased) implements RocCurve {
  /** Partial areas leave out this share of the healthy at each end. */
  private static final double TAIL = 1e-10;

  /** The best threshold is sought between both groups' quantiles for these shares. */
  private static final List<Mixture.Tail> LANDMARKS =
      DoubleStream.of(1e-6, 0.003, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.997, 1 - 1e-6)
          .mapToObj(Mixture.Tail::of)
          .toList();

  @Override
  public double thresholdForFpf(double fpf) {
    return healthy.upperQuantile(Mixture.Tail.of(fpf));
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return diseased.upperQuantile(Mixture.Tail.of(tpf));
  }

  @Override
  public OperatingPoint at(double threshold) {
    return point(threshold, healthy.shareAbove(threshold), diseased.shareAbove(threshold));
  }

  @Override
  public OperatingPoint atFpf(double fpf) {
    return atFpf(Mixture.Tail.of(fpf));
  }

  OperatingPoint atFpf(Mixture.Tail fpf) {
    double threshold = healthy.upperQuantile(fpf);
    return point(threshold, fpf.share(), diseased.shareAbove(threshold));
  }

  @Override
  public OperatingPoint atTpf(double tpf) {
    double threshold = thresholdForTpf(tpf);
    return point(threshold, healthy.shareAbove(threshold), tpf);
  }

  @Override
  public double auc() {
    return diseased.exceeds(healthy);
  }

  @Override
  public double partialAuc(PartialArea part) {
    double lowest = thresholdForFpf(1 - TAIL);
    double highest = thresholdForFpf(TAIL);
    double cut = part.byFpf() ? thresholdForFpf(part.bound()) : thresholdForTpf(part.bound());
    OperatingPoint end = at(Math.max(lowest, Math.min(highest, cut)));
    double finest = 2e-4 * part.extent();
    double area =
        part.byFpf()
            ? under(end, at(highest), finest)
            : under(at(lowest), end, finest) - part.bound() * (1 - end.fpf());
    return Math.max(0, Math.min(1, area / part.extent()));
  }

  /**
   * Halves the thresholds until the box around the arc is small, and takes that arc as a parabola.
   */
  private double under(OperatingPoint from, OperatingPoint to, double finest) {
    OperatingPoint middle = at(from.threshold() / 2 + to.threshold() / 2);
    if ((from.fpf() - to.fpf()) * (from.tpf() - to.tpf()) > finest
        && from.threshold() < middle.threshold()
        && middle.threshold() < to.threshold()) {
      return under(from, middle, finest) + under(middle, to, finest);
    }
    return (4 * (trapezium(from, middle) + trapezium(middle, to)) - trapezium(from, to)) / 3;
  }

  private static double trapezium(OperatingPoint from, OperatingPoint to) {
    return (from.fpf() - to.fpf()) * (from.tpf() + to.tpf()) / 2;
  }

  /** The gain has a peak wherever its derivative, {@code slope f_H - f_D}, falls through zero. */
  @Override
  public double bestThreshold(double slope) {
    double[] marks =
        Stream.of(healthy, diseased)
            .flatMapToDouble(group -> LANDMARKS.stream().mapToDouble(group::upperQuantile))
            .sorted()
            .toArray();
    double span = marks[marks.length - 1] - marks[0];
    UnivariateFunction rise =
        value -> span * (slope * healthy.density(value) - diseased.density(value));
    double[] rises = Arrays.stream(marks).map(rise::value).toArray();
    BrentSolver solver = new BrentSolver(1e-15, 1e-12 * span, 0);
    // Youden's threshold is averaged over draws, so it must be finite.
    DoubleStream.Builder candidates =
        DoubleStream.builder().add(slope == 1 ? marks[0] : Double.NEGATIVE_INFINITY);
    for (int k = 1; k < marks.length; k++) {
      if (rises[k - 1] > 0 && rises[k] <= 0 && marks[k] - marks[k - 1] > 4 * Math.ulp(marks[k])) {
        candidates.add(solver.solve(1000, rise, marks[k - 1], marks[k]));
      }
      candidates.add(marks[k]);
    }
    if (slope != 1) {
      candidates.add(Double.POSITIVE_INFINITY);
    }
    return candidates
        .build()
        .mapToObj(this::at)
        .max(Comparator.comparingDouble(point -> point.tpf() - slope * point.fpf()))
        .orElseThrow()
        .threshold();
  }

  static OperatingPoint point(double threshold, double fpf, double tpf) {
    return new OperatingPoint(threshold, fpf, tpf, fpf, tpf);
  }
}
