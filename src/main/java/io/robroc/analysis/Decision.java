package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.distribution.NormalLaw;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.RocCurve;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import io.robroc.settings.NumberList;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Thresholds that are given, and what is known of the population and of the costs.
 *
 * @param thresholds in the marker's units
 * @param inclusive whether a marker that equals one is positive
 * @param prevalence NaN if it is unknown, or is to be the sample's
 * @param costRatio how many false alarms a missed case costs; NaN if that is not given
 */
public record Decision(
    double[] thresholds, boolean inclusive, double prevalence, boolean ofSample, double costRatio)
    implements Serializable {
  public static final SettingGroup SETTINGS = new SettingGroup();
  private static final Setting<String> THRESHOLD =
      SETTINGS
          .text(
              "threshold",
              "VALUES",
              "Fixed thresholds in the marker's units, such as 100,126, to give the accuracy of.")
          .with(Setting.Trait.LIST);
  private static final Setting<Boolean> INCLUSIVE =
      SETTINGS.onOff("inclusive", "A marker that equals a fixed threshold is positive.");
  private static final Setting<String> PREVALENCE =
      SETTINGS.text(
          "prevalence", "P", "For predictive values: a fraction, or sample for the data's own.");
  private static final Setting<Double> COST_RATIO =
      SETTINGS.number(
          "cost-ratio",
          "K",
          "The false alarms that one missed case costs; gives the best threshold.",
          ratio -> ratio > 0,
          "a positive number");

  /** Those that need no model. */
  public static final List<Setting<?>> FIXED = List.of(THRESHOLD, INCLUSIVE, PREVALENCE);

  /** What is given for each fixed threshold. */
  public record Accuracy(double threshold, OperatingPoint at, double prevalence)
      implements Serializable {
    public double sensitivity() {
      return at.tpf();
    }

    /** When the rejected rows count too. */
    public Accuracy ofAllRows() {
      return with(at.with(at.fpfAllRows(), at.tpfAllRows()));
    }

    public Accuracy with(OperatingPoint other) {
      return new Accuracy(threshold, other, prevalence);
    }

    public double specificity() {
      return 1 - at.fpf();
    }

    public double positiveRatio() {
      return at.tpf() / at.fpf();
    }

    public double negativeRatio() {
      return (1 - at.tpf()) / specificity();
    }

    public double positiveValue() {
      return prevalence * at.tpf() / (prevalence * at.tpf() + (1 - prevalence) * at.fpf());
    }

    public double negativeValue() {
      return (1 - prevalence)
          * specificity()
          / ((1 - prevalence) * specificity() + prevalence * (1 - at.tpf()));
    }
  }

  /** Takes the words of the marker, if it is written in some. */
  public static Decision read(Settings settings, List<String> levels) {
    if (settings.get(INCLUSIVE) && !settings.has(THRESHOLD)) {
      throw settings.error(
          INCLUSIVE, "it concerns fixed thresholds. Add --threshold, or remove it.");
    }
    if (settings.has(PREVALENCE) && !settings.has(THRESHOLD) && !settings.has(COST_RATIO)) {
      throw settings.error(
          PREVALENCE,
          "it is for --threshold, and in a fit for --cost-ratio. Add one, or remove it.");
    }
    if (settings.has(COST_RATIO) && !settings.has(PREVALENCE)) {
      throw settings.error(
          COST_RATIO, "the best threshold depends on how common the disease is. Add --prevalence.");
    }
    boolean ofSample = settings.find(PREVALENCE).filter("sample"::equals).isPresent();
    return new Decision(
        settings
            .find(
                THRESHOLD, text -> levels.isEmpty() ? NumberList.parse(text) : places(text, levels))
            .orElse(new double[0]),
        settings.get(INCLUSIVE),
        ofSample
            ? Double.NaN
            : settings
                .find(
                    PREVALENCE,
                    text ->
                        Parsers.number(
                            text,
                            share -> share > 0 && share < 1,
                            "sample, or a fraction between 0 and 1 such as 0.1"))
                .orElse(Double.NaN),
        ofSample,
        settings.find(COST_RATIO).orElse(Double.NaN));
  }

  private static double[] places(String text, List<String> levels) {
    return Parsers.words(text).stream()
        .mapToDouble(word -> levels.indexOf(Parsers.choice(word, levels, level -> level)) + 1)
        .sorted()
        .distinct()
        .toArray();
  }

  /** With the prevalence of these rows, if that was asked for. */
  public Decision in(ByGroup<Rows> rows) {
    if (!ofSample) {
      return this;
    }
    ByGroup<Double> people = rows.map(Rows::totalWeight);
    return new Decision(
        thresholds,
        inclusive,
        people.diseased() / (people.healthy() + people.diseased()),
        true,
        costRatio);
  }

  /** Widens the limits of a figure by the error of a prevalence that is the sample's. */
  public Bounds withOwnError(
      Bounds limits, Accuracy of, ToDoubleFunction<Accuracy> figure, ByGroup<Counting> rows) {
    double reach =
        NormalLaw.INSTANCE.quantile((1 + rows.healthy().level()) / 2)
            * Math.sqrt(1 / rows.healthy().rows() + 1 / rows.diseased().rows());
    Bounds moved =
        new Bounds(-reach, reach)
            .map(step -> prevalence / (prevalence + (1 - prevalence) * Math.exp(step)))
            .map(share -> figure.applyAsDouble(new Accuracy(of.threshold, of.at, share)));
    return ofSample && moved.hasWidth() ? limits.plus(figure.applyAsDouble(of), moved) : limits;
  }

  public boolean hasPrevalence() {
    return ofSample || !Double.isNaN(prevalence);
  }

  public boolean hasCosts() {
    return !Double.isNaN(costRatio);
  }

  /** Of each threshold. */
  public List<Accuracy> accuracy(RocCurve curve, MarkerScale scale) {
    return Arrays.stream(thresholds)
        .mapToObj(
            threshold -> {
              double working = scale.toWorking(threshold);
              return new Accuracy(
                  threshold, inclusive ? curve.from(working) : curve.at(working), prevalence);
            })
        .toList();
  }

  /** The threshold on the working scale that maximises {@code k q Se + (1 - q) Sp}. */
  public double best(RocCurve curve) {
    return curve.bestThreshold((1 - prevalence) / (costRatio * prevalence));
  }

  /** 1 for the rows that pass a threshold, and 0 for the others. Both are in the marker's units. */
  public Rows.Values passing(double threshold, Direction direction) {
    Rows.Values markers = Block::response;
    return markers.then(
        marker ->
            (marker == threshold
                    ? inclusive
                    : (marker > threshold) == (direction == Direction.HIGHER))
                ? 1
                : 0);
  }

  /** When a marker is positive, as in "at or above". */
  public String side(Direction direction) {
    return (inclusive ? "at or " : "") + (direction == Direction.HIGHER ? "above" : "below");
  }
}
