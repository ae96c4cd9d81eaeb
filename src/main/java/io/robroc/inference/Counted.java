package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Decision;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The limits that {@link Counting} gives one value of a statistic; unknown where enough rows decide
 * it. They ignore the error of the regression, which the draws have.
 *
 * @param adjusted the adjusted curve, at the {@link Counting#ranks} of the fractions
 */
record Counted(
    ByGroup<Counting> rows, Estimates of, DoubleUnaryOperator adjusted, double value, int index) {
  /** Of the directions in which two shares may err together. */
  private static final int ANGLES = 64;

  Bounds none() {
    return Bounds.UNKNOWN;
  }

  Bounds area() {
    return Counting.area(rows, value);
  }

  /** It is the AUC between one whole group and a part of the other. */
  Bounds partialArea() {
    PartialArea part = requireNonNull(of.analysis().partialArea());
    Group cut = part.byFpf() ? Group.HEALTHY : Group.DISEASED;
    return Counting.area(
        ByGroup.of(group -> rows.get(group).part(group == cut ? part.extent() : 1)), value);
  }

  Bounds threshold() {
    return quantile(rows.healthy(), of.fpfs(), RocCurve::thresholdForFpf, OperatingPoint::fpf);
  }

  Bounds targetThreshold() {
    double[] tpfs = of.analysis().tpfs();
    Counting diseased = rows.diseased();
    // A rating's point lies below the quantile.
    return quantile(diseased, tpfs, RocCurve::thresholdForTpf, OperatingPoint::tpf)
        .outer(
            quantile(
                diseased, tpfs, (curve, tpf) -> curve.atTpf(tpf).threshold(), OperatingPoint::tpf));
  }

  Bounds tpf() {
    return across(Group.HEALTHY, of.fpfs(), fpf -> curve(of.fpfs().length).atFpf(fpf).tpf());
  }

  Bounds targetFpf() {
    double[] tpfs = of.analysis().tpfs();
    return across(Group.DISEASED, tpfs, tpf -> curve(tpfs.length).atTpf(tpf).fpf());
  }

  Bounds adjustedTpf() {
    return across(Group.HEALTHY, of.fpfs(), adjusted);
  }

  /** A maximum leans upwards, however many the rows. */
  Bounds youden() {
    OperatingPoint at = curve(1).atYouden();
    return ofPoint(
        rows.map(Counting::alone), at, fpf -> curve(1).tpfIf(at, fpf), OperatingPoint::youden);
  }

  Bounds youdenThreshold() {
    return optimum(curve(1).youdenThreshold());
  }

  Bounds bestThreshold() {
    return optimum(of.decision().best(curve(1)));
  }

  Decision.Accuracy accuracy() {
    int count = of.decision().thresholds().length;
    return of.decision().accuracy(curve(count), of.analysis().scale()).get(index % count);
  }

  Bounds ofAccuracy(ToDoubleFunction<Decision.Accuracy> figure) {
    Decision.Accuracy found = accuracy();
    RocCurve curve = curve(of.decision().thresholds().length);
    return ofPoint(
        rows,
        found.at(),
        fpf -> curve.tpfIf(found.at(), fpf),
        point -> figure.applyAsDouble(found.with(point)));
  }

  /**
   * The range of a figure over the ellipse that the limits of the two shares span. For a ratio
   * those are Donner and Zou's (2012) limits.
   *
   * @param tpfIf see {@link RocCurve#tpfIf}
   */
  static Bounds ofPoint(
      ByGroup<Counting> rows,
      OperatingPoint at,
      DoubleUnaryOperator tpfIf,
      ToDoubleFunction<OperatingPoint> figure) {
    Bounds fpfs = rows.healthy().at(at.fpfAllRows()).share(at.fpf());
    Bounds tpfs = rows.diseased().at(at.tpfAllRows()).share(at.tpf());
    DoubleBinaryOperator moved =
        (healthy, diseased) -> {
          double fpf = at.fpf() + towards(at.fpf(), fpfs, healthy);
          double tpf = tpfIf.applyAsDouble(fpf) + towards(at.tpf(), tpfs, diseased);
          return figure.applyAsDouble(at.with(fpf, Math.max(0, Math.min(1, tpf))));
        };
    boolean few =
        (rows.healthy().isFew(at.fpf()) && moved.applyAsDouble(-1, 0) != moved.applyAsDouble(1, 0))
            || (rows.diseased().isFew(at.tpf())
                && moved.applyAsDouble(0, -1) != moved.applyAsDouble(0, 1));
    return Bounds.around(
        IntStream.range(0, few ? ANGLES : 0)
            .mapToDouble(k -> 2 * Math.PI * k / ANGLES)
            .map(angle -> moved.applyAsDouble(Math.cos(angle), Math.sin(angle)))
            .toArray());
  }

  private static double towards(double share, Bounds limits, double step) {
    return Math.abs(step) * ((step < 0 ? limits.lower() : limits.upper()) - share);
  }

  /**
   * Between two order statistics. Where those are tied, up to the next value, which flags alike.
   */
  private Bounds quantile(
      Counting own,
      double[] fractions,
      ToDoubleBiFunction<RocCurve, Double> threshold,
      ToDoubleFunction<OperatingPoint> passing) {
    double fraction = fractions[index % fractions.length];
    if (!own.isFew(fraction)) {
      return Bounds.UNKNOWN;
    }
    RocCurve curve = curve(fractions.length);
    Bounds limits = own.ranks(fraction).map(share -> threshold.applyAsDouble(curve, share));
    double beyond = passing.applyAsDouble(curve.at(limits.upper())) * (1 - 1e-6);
    return limits.hasWidth()
        ? limits
        : Bounds.around(limits.lower(), threshold.applyAsDouble(curve, beyond));
  }

  /** The share of the other group that passes a threshold which one group sets. */
  private Bounds across(Group setting, double[] fractions, DoubleUnaryOperator curve) {
    double fraction = fractions[index % fractions.length];
    Counting other = rows.get(setting.other());
    if (!rows.get(setting).isFew(fraction) && !other.isFew(value)) {
      return Bounds.UNKNOWN;
    }
    return other.share(value).plus(value, rows.get(setting).ranks(fraction).map(curve));
  }

  /** It may lie as far to each side as the errors on that side are in doubt. */
  private Bounds optimum(double threshold) {
    RocCurve curve = curve(1);
    OperatingPoint at = curve.at(threshold);
    return rows.healthy().isFew(at.fpf()) || rows.diseased().isFew(at.tpf())
        ? Bounds.around(
            curve.thresholdForFpf(rows.healthy().share(at.fpf()).upper()),
            curve.thresholdForTpf(rows.diseased().share(at.tpf()).lower()))
        : Bounds.UNKNOWN;
  }

  private RocCurve curve(int valuesOfEach) {
    return of.curve(index / valuesOfEach);
  }
}
