package io.robroc.estimator.bayes;

import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The means over the draws at one covariate point. Each figure is the mean of that figure, so the
 * threshold for a false positive fraction need not have exactly that mean fraction. It remembers
 * what costs a pass over the draws. Threads may share it: at worst two work out the same value.
 */
final class PosteriorCurve implements RocCurve {
  private final ByGroup<MixtureDraws> draws;
  private final ByGroup<double[]> terms;
  private final Means known = new Means();
  private final Map<Double, Double> thresholds = new ConcurrentHashMap<>();
  private volatile double auc = Double.NaN;

  /** The mean points that are worked out, which a task can send back. */
  static final class Means implements Serializable {
    private final Map<Double, OperatingPoint> byFpf = new ConcurrentHashMap<>();
    private volatile @Nullable OperatingPoint youden;
  }

  PosteriorCurve(ByGroup<MixtureDraws> draws, ByGroup<double[]> terms) {
    this.draws = draws;
    this.terms = terms;
  }

  boolean isDefined(Group group) {
    return Arrays.stream(terms.get(group)).allMatch(Double::isFinite);
  }

  /** The groups' draws are paired by their numbers. */
  List<MixtureCurve> drawn() {
    List<Mixture> healthy = laws(Group.HEALTHY);
    List<Mixture> diseased = laws(Group.DISEASED);
    return IntStream.range(0, healthy.size())
        .mapToObj(s -> new MixtureCurve(healthy.get(s), diseased.get(s)))
        .toList();
  }

  /** Of curves that were solved at these fractions. */
  static Means means(List<SolvedCurve> solved, double[] fpfs) {
    Means means = new Means();
    IntStream.range(0, fpfs.length)
        .forEach(k -> means.byFpf.put(fpfs[k], meanPoint(solved, curve -> curve.point(k))));
    means.youden = solved.get(0).hasYouden() ? meanPoint(solved, RocCurve::atYouden) : null;
    return means;
  }

  /** Takes those of its own draws, which are to the bit what it would work out. */
  void remember(Means means) {
    known.byFpf.putAll(means.byFpf);
    known.youden = means.youden;
  }

  /** The mean share of the healthy above a marker. */
  double placement(double marker) {
    return predictive(Group.HEALTHY).shareAbove(marker);
  }

  /** The mean of the value with this share of a group above it. */
  double upperQuantile(Group group, double share) {
    Mixture.Tail tail = Mixture.Tail.of(share);
    return mean(laws(group), law -> law.upperQuantile(tail));
  }

  @Override
  public double thresholdForFpf(double fpf) {
    OperatingPoint point = known.byFpf.get(fpf);
    return point != null
        ? point.threshold()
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
    Mixture.Tail tail = Mixture.Tail.of(fpf);
    return known.byFpf.computeIfAbsent(
        fpf, unused -> meanPoint(drawn(), curve -> curve.atFpf(tail)));
  }

  @Override
  public OperatingPoint atTpf(double tpf) {
    return meanPoint(drawn(), curve -> curve.atTpf(tpf));
  }

  @Override
  public OperatingPoint atYouden() {
    OperatingPoint point = known.youden;
    return point != null ? point : meanPoint(drawn(), RocCurve::atYouden);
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

  private static <C> OperatingPoint meanPoint(List<C> curves, Function<C, OperatingPoint> point) {
    List<OperatingPoint> points = curves.stream().map(point).toList();
    return MixtureCurve.point(
        mean(points, OperatingPoint::threshold),
        mean(points, OperatingPoint::fpf),
        mean(points, OperatingPoint::tpf));
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).average().orElseThrow();
  }
}
