package io.robroc.estimator.bayes;

import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The means over the draws at one covariate point. Each figure is the mean of that figure, so the
 * threshold for a false positive fraction need not have exactly that mean fraction. It remembers
 * what costs a pass over the draws. Threads may share it: at worst two work out the same value.
 */
final class PosteriorCurve implements RocCurve {
  private final ByGroup<MixtureDraws> draws;
  private final ByGroup<double[]> terms;
  private final Map<Double, OperatingPoint> byFpf = new ConcurrentHashMap<>();
  private final Map<Double, Double> thresholds = new ConcurrentHashMap<>();
  private volatile double auc = Double.NaN;

  PosteriorCurve(ByGroup<MixtureDraws> draws, ByGroup<double[]> terms) {
    this.draws = draws;
    this.terms = terms;
  }

  boolean isDefined(Group group) {
    return Arrays.stream(terms.get(group)).allMatch(Double::isFinite);
  }

  /** The groups' draws are paired by their numbers. */
  List<RocCurve> drawn() {
    List<Mixture> healthy = laws(Group.HEALTHY);
    List<Mixture> diseased = laws(Group.DISEASED);
    return IntStream.range(0, healthy.size())
        .<RocCurve>mapToObj(s -> new MixtureCurve(healthy.get(s), diseased.get(s)))
        .toList();
  }

  /** The mean share of the healthy above a marker. */
  double placement(double marker) {
    return predictive(Group.HEALTHY).shareAbove(marker);
  }

  /** The mean of the value with this share of a group above it. */
  double upperQuantile(Group group, double share) {
    return mean(laws(group), law -> law.upperQuantile(share));
  }

  @Override
  public double thresholdForFpf(double fpf) {
    OperatingPoint known = byFpf.get(fpf);
    return known != null
        ? known.threshold()
        : thresholds.computeIfAbsent(fpf, share -> upperQuantile(Group.HEALTHY, share));
  }

  @Override
  public double thresholdForTpf(double tpf) {
    return upperQuantile(Group.DISEASED, tpf);
  }

  @Override
  public OperatingPoint at(double threshold) {
    return predictive().at(threshold);
  }

  @Override
  public OperatingPoint atFpf(double fpf) {
    return byFpf.computeIfAbsent(fpf, share -> meanPoint(curve -> curve.atFpf(share)));
  }

  @Override
  public OperatingPoint atTpf(double tpf) {
    return meanPoint(curve -> curve.atTpf(tpf));
  }

  @Override
  public OperatingPoint atYouden() {
    return meanPoint(RocCurve::atYouden);
  }

  @Override
  public double auc() {
    if (Double.isNaN(auc)) {
      auc = mean(drawn(), RocCurve::auc);
    }
    return auc;
  }

  @Override
  public double partialAuc(PartialArea part) {
    return mean(drawn(), curve -> curve.partialAuc(part));
  }

  /** That of the largest mean gain. A draw's own may be infinite, so they have no mean. */
  @Override
  public double bestThreshold(double slope) {
    return predictive().bestThreshold(slope);
  }

  private List<Mixture> laws(Group group) {
    return draws.get(group).at(terms.get(group));
  }

  private Mixture predictive(Group group) {
    return draws.get(group).predictive(terms.get(group));
  }

  private MixtureCurve predictive() {
    return new MixtureCurve(predictive(Group.HEALTHY), predictive(Group.DISEASED));
  }

  private OperatingPoint meanPoint(Function<RocCurve, OperatingPoint> point) {
    List<OperatingPoint> points = drawn().stream().map(point).toList();
    return MixtureCurve.point(
        mean(points, OperatingPoint::threshold),
        mean(points, OperatingPoint::fpf),
        mean(points, OperatingPoint::tpf));
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).average().orElseThrow();
  }
}
