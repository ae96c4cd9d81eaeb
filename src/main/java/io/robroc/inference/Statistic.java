package io.robroc.inference;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Decision;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.RocCurve;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Every figure of a fit that gets an interval. Its column, limits, standard error and draws follow
 * from its line here. A new one goes last, so that no column moves.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Statistic {
  AUC(
      Scope.POINT,
      "auc",
      Range.FRACTION,
      "The area under the curve",
      of -> of.each(RocCurve::auc),
      Counted::area),
  YOUDEN(
      Scope.POINT,
      "youden",
      Range.FRACTION,
      "The largest `tpf - fpf`",
      of -> of.atYouden(OperatingPoint::youden),
      Counted::youden),
  YOUDEN_THRESHOLD(
      Scope.POINT,
      "youden_threshold",
      Range.MARKER,
      "The threshold that has it",
      of -> of.atYouden(OperatingPoint::threshold),
      Counted::youdenThreshold),
  PARTIAL_AUC(
      Scope.POINT,
      "partial_auc",
      Range.FRACTION,
      "That of `--partial-auc`, from 0 to 1",
      of -> of.each(of.analysis()::partialAuc),
      Counted::partialArea),
  BEST_THRESHOLD(
      Scope.POINT,
      "best_threshold",
      Range.MARKER,
      "That of `--cost-ratio`; null where flagging all, or none, is best",
      of -> of.each(of.decision()::best),
      Counted::bestThreshold),
  TPF(
      Scope.FPF,
      "tpf",
      Range.FRACTION,
      "The sensitivity there",
      of -> of.each(of.fpfs(), RocCurve::tpfs),
      Counted::tpf),
  THRESHOLD(
      Scope.FPF,
      "threshold",
      Range.MARKER,
      "In the marker's units. Positive is strictly above it, or below with `--direction lower`."
          + " Null at a fraction of 0 or 1, and where the transform has no marker for it. With"
          + " `--marker-levels`, a level's place from 1",
      of -> of.each(of.fpfs(), RocCurve::thresholds),
      Counted::threshold),
  TARGET_FPF(
      Scope.TPF,
      "fpf",
      Range.FRACTION,
      "The false positive fraction there",
      of -> of.atTpfs(OperatingPoint::fpf),
      Counted::targetFpf),
  TARGET_THRESHOLD(
      Scope.TPF,
      "threshold",
      Range.MARKER,
      "As in `roc`",
      of -> of.atTpfs(OperatingPoint::threshold),
      Counted::targetThreshold),
  SENSITIVITY("sensitivity", Range.FRACTION, Meanings.SHARES, Decision.Accuracy::sensitivity),
  SPECIFICITY("specificity", Range.FRACTION, Meanings.SHARES, Decision.Accuracy::specificity),
  LR_POSITIVE("lr_positive", Range.ANY, Meanings.RATIOS, Decision.Accuracy::positiveRatio),
  LR_NEGATIVE("lr_negative", Range.ANY, Meanings.RATIOS, Decision.Accuracy::negativeRatio),
  PPV("ppv", Range.FRACTION, Meanings.VALUES, Decision.Accuracy::positiveValue),
  NPV("npv", Range.FRACTION, Meanings.VALUES, Decision.Accuracy::negativeValue),
  ADJUSTED_TPF(
      Scope.ADJUSTED_FPF,
      "tpf",
      Range.FRACTION,
      "The diseased who pass their own threshold",
      of -> of.adjusted(of.fpfs().length, AdjustedCurve::tpfs),
      Counted::adjustedTpf),
  ADJUSTED_AUC(
      Scope.ADJUSTED,
      "auc",
      Range.FRACTION,
      "That of the whole adjusted curve",
      of -> of.adjusted(1, curve -> new double[] {curve.auc()}),
      Counted::area),
  COEFFICIENT(
      Scope.TERM,
      "estimate",
      Range.ANY,
      "On the working scale",
      Estimates::coefficients,
      Counted::none),
  SCALE(
      Scope.GROUP,
      "scale",
      Range.ANY,
      "That of the errors, on the working scale",
      Estimates::scales,
      Counted::none),
  CONTRASTS(
      Scope.TEST,
      "",
      Range.ANY,
      "What the tests of covariates hold to be zero",
      Estimates::contrasts,
      Counted::none);

  /** Those whose difference between two markers is drawn too. */
  public static final Set<Statistic> COMPARED =
      Set.of(AUC, PARTIAL_AUC, TPF, TARGET_FPF, ADJUSTED_AUC);

  /** What a statistic has one value for, and so the table that it stands in. */
  public enum Scope {
    /**
     * Each grid point; the next three also each fraction or fixed threshold, which runs fastest.
     */
    POINT,
    FPF,
    TPF,
    THRESHOLD,
    /** The adjusted curve as a whole, and at each fraction. */
    ADJUSTED,
    ADJUSTED_FPF,
    TERM,
    GROUP,
    TEST;

    boolean isOfCurve() {
      return EnumSet.range(POINT, THRESHOLD).contains(this);
    }

    /** Whether its values mean something on one transform only. */
    boolean isOnWorkingScale() {
      return EnumSet.range(TERM, TEST).contains(this);
    }
  }

  /** The values that it can take. One in the marker's units is computed on the working scale. */
  public enum Range {
    FRACTION,
    MARKER,
    ANY;

    Bounds hold(Bounds limits) {
      return this == FRACTION ? limits.asFractions() : limits;
    }
  }

  private static final class Meanings {
    static final String SHARES =
        "Of a marker beyond the threshold, or with `--inclusive` at it too";
    static final String RATIOS =
        "The likelihood ratios; null where the specificity makes one infinite";
    static final String VALUES = "The predictive values; null without `--prevalence`";
  }

  private final Scope scope;
  private final String column;
  private final Range range;
  private final String meaning;
  private final Function<Estimates, double[]> values;
  private final Function<Counted, Bounds> counted;

  /** For one of a fixed threshold. */
  private ToDoubleFunction<Decision.Accuracy> ofAccuracy = any -> Double.NaN;

  Statistic(
      Scope scope,
      String column,
      Range range,
      String meaning,
      Function<Estimates, double[]> values,
      Function<Counted, Bounds> counted) {
    this.scope = scope;
    this.column = column;
    this.range = range;
    this.meaning = meaning;
    this.values = values;
    this.counted = counted;
  }

  Statistic(String column, Range range, String meaning, ToDoubleFunction<Decision.Accuracy> value) {
    this(
        Scope.THRESHOLD,
        column,
        range,
        meaning,
        of -> of.atThresholds(value),
        by -> by.ofAccuracy(value));
    ofAccuracy = value;
  }

  /** Those of some scopes that an analysis asks for. */
  public static List<Statistic> of(Analysis analysis, Scope... scopes) {
    return Stream.of(values())
        .filter(each -> List.of(scopes).contains(each.scope))
        .filter(
            each -> !analysis.isReference() || Set.of(THRESHOLD, COEFFICIENT, SCALE).contains(each))
        .filter(each -> each != BEST_THRESHOLD || analysis.decision().hasCosts())
        .toList();
  }

  public Scope scope() {
    return scope;
  }

  public String column() {
    return column;
  }

  public String meaning() {
    return meaning;
  }

  public Range range() {
    return range;
  }

  double[] compute(Estimates estimates) {
    return values.apply(estimates);
  }

  /** In the marker's units, where its values are. */
  Bounds counted(Counted by) {
    Bounds limits = Double.isNaN(by.value()) ? Bounds.UNKNOWN : counted.apply(by);
    return range == Range.MARKER
        ? limits.map(by.of().analysis().scale()::toMarkerOrBeyond)
        : limits;
  }

  /** The value of one that is of a fixed threshold. */
  public double of(Decision.Accuracy accuracy) {
    return ofAccuracy.applyAsDouble(accuracy);
  }

  /** Its limits from counting alone, where no model is fitted. */
  public Bounds limits(Decision decision, Decision.Accuracy accuracy, ByGroup<Counting> rows) {
    Bounds limits =
        Counted.ofPoint(
            rows.map(Counting::alone),
            accuracy.at(),
            fpf -> accuracy.sensitivity(),
            point -> of(accuracy.with(point)));
    return range.hold(decision.withOwnError(limits, accuracy, ofAccuracy, rows));
  }
}
