package io.robroc.toy;

import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The curve of two normal distributions, written without the product's help. */
record ToyCurve(NormalDistribution healthy, NormalDistribution diseased) implements RocCurve {
  private static final int STEPS = 200;

  @Override
  public double thresholdForFpf(double fpf) {
    return healthy.inverseCumulativeProbability(1 - fpf);
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return diseased.inverseCumulativeProbability(1 - tpf);
  }

  @Override
  public OperatingPoint at(double threshold) {
    double fpf = 1 - healthy.cumulativeProbability(threshold);
    double tpf = 1 - diseased.cumulativeProbability(threshold);
    return new OperatingPoint(threshold, fpf, tpf, fpf, tpf);
  }

  @Override
  public double auc() {
    return new NormalDistribution(
            null,
            healthy.getMean(),
            Math.hypot(healthy.getStandardDeviation(), diseased.getStandardDeviation()))
        .cumulativeProbability(diseased.getMean());
  }

  @Override
  public double partialAuc(PartialArea part) {
    return part.byFpf()
        ? midpoints()
            .map(share -> at(thresholdForFpf(share * part.bound())).tpf())
            .average()
            .orElseThrow()
        : midpoints()
            .map(share -> 1 - at(thresholdForTpf(1 - share * (1 - part.bound()))).fpf())
            .average()
            .orElseThrow();
  }

  @Override
  public double bestThreshold(double slope) {
    return midpoints()
        .map(this::thresholdForFpf)
        .mapToObj(this::at)
        .max(Comparator.comparingDouble(point -> point.tpf() - slope * point.fpf()))
        .orElseThrow()
        .threshold();
  }

  private static DoubleStream midpoints() {
    return IntStream.range(0, STEPS).mapToDouble(k -> (k + 0.5) / STEPS);
  }
}
