package io.robroc.choice;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.TransformChoice;
import io.robroc.data.Block;
import io.robroc.data.Tally;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.ResidualSettings;
import io.robroc.regression.Efficiency;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Chooses among no transform, the square root and the logarithm, with a shift where a marker is not
 * positive. Stronger powers are left out: they draw a slip so near the bulk that no cut-off finds
 * it.
 */
final class ScaleChoice {
  private static final List<Transform> TRANSFORMS =
      List.of(Transform.NONE, Transform.SQRT, Transform.LOG);

  private ScaleChoice() {}

  static Reasoned<MarkerScale> of(Analysis analysis, MarkerSample sample) {
    boolean open = analysis.leavesOpen(AnalysisSettings.TRANSFORM);
    if (open && analysis.estimators().stream().allMatch(Estimator.Trait.RANKS_ONLY)) {
      return new Reasoned<>(analysis.scale(), "only the order of the values counts");
    }
    if (open && !analysis.formula().isLinear()) {
      return new Reasoned<>(analysis.scale(), "a nonlinear formula holds on one scale");
    }
    List<MarkerScale> scales =
        open
            ? TRANSFORMS.stream()
                .flatMap(transform -> shifted(analysis, transform, sample))
                .toList()
            : accepts(analysis.scale(), sample)
                ? List.of(analysis.scale())
                : shifted(analysis, analysis.scale().transform(), sample).toList();
    if (scales.isEmpty()) {
      throw new InputException(
          "outside_domain",
          "no shift brings every marker within the transform. Correct the extreme values, or choose"
              + " another --transform.");
    }
    if (scales.size() == 1) {
      return new Reasoned<>(scales.get(0), "no other accepts every marker");
    }
    // A mean or a spread that the model lacks would pass for skew.
    Optional<MarkerScale> best =
        Stream.of(TermChoice.flexible(analysis, List.of(sample), true), analysis.formula())
            .distinct()
            .flatMap(formula -> best(scales, analysis.with(formula), sample).stream())
            .findFirst();
    MarkerScale scale = best.orElse(scales.get(0));
    if (best.isEmpty()) {
      return new Reasoned<>(scale, "no trial fit succeeded, so none was judged");
    }
    return new Reasoned<>(
        scale,
        scale.transform().equals(Transform.NONE)
            ? "neither sqrt nor log makes the residuals clearly more normal"
            : "the marker is skewed, and its residuals are nearest to normal on this scale");
  }

  /** A transform can merge a heap of outliers into a tail, so it must also win without the heap. */
  private static Optional<MarkerScale> best(
      List<MarkerScale> scales, Analysis analysis, MarkerSample sample) {
    MarkerScale plain = scales.get(0);
    Optional<MarkerScale> best =
        TransformChoice.among(
            scales, analysis, sample.covariates(), sample.groups(), sample.seed());
    if (best.isEmpty() || best.get().equals(plain) || !plain.transform().equals(Transform.NONE)) {
      return best;
    }
    Efficiency efficiency = analysis.settings().get(ResidualSettings.EFFICIENCY);
    return InputException.attempt(
            () ->
                sample
                    .groups()
                    .each(
                        group ->
                            new ClippedTrialFit(
                                    sample,
                                    group,
                                    sample.groups().get(group),
                                    analysis.formula(),
                                    efficiency)
                                .kept()))
        .flatMap(
            kept ->
                TransformChoice.among(scales, analysis, sample.covariates(), kept, sample.seed()))
        .filter(plain::equals)
        .or(() -> best);
  }

  private static boolean accepts(MarkerScale scale, MarkerSample sample) {
    return scale.accepts(sample.lowest());
  }

  private static Stream<MarkerScale> shifted(
      Analysis analysis, Transform transform, MarkerSample sample) {
    MarkerScale asked = analysis.scale().with(transform);
    if (transform.equals(Transform.NONE)) {
      return Stream.of(asked);
    }
    DoubleStream shifts =
        sample.lowest() > 0 || !analysis.leavesOpen(AnalysisSettings.MARKER_SHIFT)
            ? DoubleStream.of(asked.shift())
            : roundShifts(sample);
    return shifts
        .filter(
            shift ->
                TransformChoice.takesAnyPower(sample.lowest() + shift, sample.highest() + shift))
        .mapToObj(shift -> new MarkerScale(transform, shift, asked.direction()));
  }

  /**
   * Each leaves a power of ten between zero and the lowest marker, from about the size of the low
   * markers to that of the middle one. The likelihood alone would close that gap, and make outliers
   * of the zeros.
   */
  private static DoubleStream roundShifts(MarkerSample sample) {
    double[] heights =
        Arrays.stream(Block.join(sample.groups().both()).response())
            .map(marker -> marker - sample.lowest())
            .filter(height -> height > 0 && Double.isFinite(height))
            .toArray();
    Tally tally = heights.length == 0 ? Tally.of(1) : Tally.of(heights);
    return LongStream.rangeClosed(
            Math.round(Math.log10(tally.quantile(0.05))), Math.round(Math.log10(tally.median())))
        .mapToDouble(
            power ->
                BigDecimal.valueOf(-sample.lowest())
                    .setScale((int) -power, RoundingMode.CEILING)
                    .add(BigDecimal.ONE.scaleByPowerOfTen((int) power))
                    .doubleValue());
  }
}
