package io.robroc.choice;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Ties;
import io.robroc.data.Rows;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ReferenceLaw;
import io.robroc.distribution.Rejection;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.ResidualSettings;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.roc.ByGroup;
import io.robroc.roc.ErrorModel;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The analyses that {@code --auto} settles on, one for each marker. They differ only in their
 * transforms and shifts.
 *
 * @param choices the flags that give the same without {@code --auto}
 */
public record ModelChoice(List<Analysis> analyses, List<Choice> choices) {
  /** Those that it may choose, beside the terms of the formula. */
  public static final List<Setting<?>> SETTINGS =
      List.of(
          AnalysisSettings.ESTIMATOR,
          AnalysisSettings.TRANSFORM,
          AnalysisSettings.MARKER_SHIFT,
          FormulaSettings.SCALE_FORMULA,
          ResidualSettings.REFERENCE,
          ResidualSettings.TAILS,
          ResidualSettings.QUANTILE,
          ResidualSettings.SHAPE_BY);

  /** Stands before the name of a setting of the second marker. */
  private static final String SECOND = "against-";

  /**
   * Chooses what the analyses leave open; without {@code auto}, nothing.
   *
   * @param rows of each marker, in its own units
   * @param censored whether a marker has values such as {@code <0.5}
   */
  public static ModelChoice of(
      List<Analysis> asked,
      List<Covariate> covariates,
      List<ByGroup<Rows>> rows,
      boolean censored,
      long seed) {
    ModelChoice choice = new ModelChoice(new ArrayList<>(asked), new ArrayList<>());
    if (asked.get(0).isAuto()) {
      List<MarkerSample> samples =
          rows.stream().map(own -> MarkerSample.of(covariates, own, seed)).toList();
      choice.set(AnalysisSettings.ESTIMATOR, choice.estimators(samples, censored));
      IntStream.range(0, samples.size())
          .forEach(marker -> choice.chooseScale(marker, samples.get(marker)));
      choice.chooseTerms(samples);
      choice.chooseTails();
      choice.chooseShape(samples);
    }
    return choice;
  }

  private Analysis first() {
    return analyses.get(0);
  }

  private Reasoned<List<Estimator>> estimators(List<MarkerSample> samples, boolean censored) {
    Optional<String> coarse = Optional.empty();
    if (censored) {
      coarse = Optional.of("some values lie beyond a limit");
    } else if (analyses.stream().anyMatch(analysis -> !analysis.markerLevels().isEmpty())) {
      coarse = Optional.of("the marker is written in words");
    }
    for (MarkerSample sample : samples) {
      for (Group group : sample.groups().groups()) {
        coarse =
            coarse.or(() -> Ties.of(Rows.of(sample.groups().get(group)), group, sample.seed()));
      }
    }
    if (coarse.isPresent() && first().mayChoose(Estimators.byRanks())) {
      return new Reasoned<>(List.of(Estimators.byRanks()), coarse.get());
    }
    return new Reasoned<>(
        first().estimators(),
        coarse
            .map(why -> why + ", but other flags rule out ordinal")
            .orElse("the marker has no heavy ties"));
  }

  private void chooseScale(int marker, MarkerSample sample) {
    Analysis asked = analyses.get(marker);
    Reasoned<MarkerScale> chosen = ScaleChoice.of(asked, sample);
    MarkerScale scale = chosen.value();
    analyses.set(
        marker,
        asked
            .with(AnalysisSettings.TRANSFORM, scale.transform())
            .with(AnalysisSettings.MARKER_SHIFT, scale.shift()));
    String prefix = marker == 0 ? "" : SECOND;
    record(
        prefix,
        asked,
        AnalysisSettings.TRANSFORM,
        new Reasoned<>(scale.transform(), chosen.reason()));
    record(
        prefix,
        asked,
        AnalysisSettings.MARKER_SHIFT,
        new Reasoned<>(
            scale.shift(),
            scale.shift() == 0
                ? "the transform needs none"
                : "the transform needs markers above 0, and some are not"));
  }

  private void chooseTerms(List<MarkerSample> samples) {
    TermChoice terms = new TermChoice(analyses, samples);
    Reasoned<Formula> spread = terms.spread();
    Reasoned<Formula> curved = terms.curvature(spread.value());
    Formula formula = curved.value();
    choices.add(new Choice(FormulaSettings.FORMULA.name(), formula.text(), curved.reason()));
    if (!formula.ofDiseased().equals(formula)) {
      choices.add(
          new Choice(
              FormulaSettings.DISEASED.name(), formula.ofDiseased().text(), curved.reason()));
    }
    if (!terms.areRanks()) {
      record(
          "",
          first(),
          FormulaSettings.SCALE_FORMULA,
          new Reasoned<>(formula.hasScaleTerms() ? formula.scaleText() : "~ 1", spread.reason()));
    }
    analyses.set(0, first().with(formula));
    for (int marker = 1; marker < analyses.size(); marker++) {
      Analysis other = analyses.get(marker);
      analyses.set(marker, other.with(formula.withMarker(other.formula().marker())));
    }
  }

  private void chooseTails() {
    if (!Estimators.settings(first().estimators()).containsAll(ResidualSettings.GROUP.list())) {
      return;
    }
    set(
        ResidualSettings.REFERENCE,
        new Reasoned<>(
            ReferenceLaw.FITTED,
            "a long tail is kept, and only what stands apart from it is rejected"));
    set(
        ResidualSettings.TAILS,
        new Reasoned<>(
            Rejection.Tails.SEPARATE, "each side has its own length, and its own outliers"));
    set(
        ResidualSettings.QUANTILE,
        new Reasoned<>(
            QuantileRule.PREDICTION, "new subjects pass the threshold at its nominal rate"));
  }

  /** A constant shape needs no flag, and so gets no line. */
  private void chooseShape(List<MarkerSample> samples) {
    Setting<String> setting = ResidualSettings.SHAPE_BY;
    if (first().settings().has(setting)) {
      set(setting, new Reasoned<>("", Choice.GIVEN));
    } else if (first().leavesOpen(setting)
        && first().settings().get(ResidualSettings.ERRORS) != ErrorModel.NORMAL
        && first().settings().get(ResidualSettings.QUANTILE) == QuantileRule.PREDICTION) {
      ShapeChoice.of(analyses, samples).ifPresent(chosen -> set(setting, chosen));
    }
  }

  /** For all markers, unless the user has set it. */
  private <T> void set(Setting<T> setting, Reasoned<T> chosen) {
    record("", first(), setting, chosen);
    analyses.replaceAll(
        analysis ->
            analysis.leavesOpen(setting) ? analysis.with(setting, chosen.value()) : analysis);
  }

  private <T> void record(String prefix, Analysis asked, Setting<T> setting, Reasoned<T> chosen) {
    boolean open = asked.leavesOpen(setting);
    T value = open ? chosen.value() : asked.settings().get(setting);
    choices.add(
        new Choice(
            prefix + setting.name(), setting.write(value), open ? chosen.reason() : Choice.GIVEN));
  }
}
