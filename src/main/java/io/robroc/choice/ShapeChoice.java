package io.robroc.choice;

import io.robroc.analysis.Analysis;
import io.robroc.formula.Formula;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the covariate, if any, with which the tails of the healthy change. The manual has the
 * simulation behind its constants.
 */
final class ShapeChoice {
  /** High, since a needless shape costs a few percent of precision, and a missed one up to half. */
  private static final double LEVEL = 0.7;

  private static final int FEWEST_ROWS = 100;

  private ShapeChoice() {}

  /** Takes analyses whose formulas are settled. */
  static Optional<Reasoned<String>> of(List<Analysis> analyses, List<MarkerSample> samples) {
    MarkerSample sample = samples.get(0);
    Formula formula = analyses.get(0).formula();
    int[] candidates =
        IntStream.range(0, formula.ownColumns().size()).filter(sample::isContinuous).toArray();
    if (candidates.length == 0 || sample.effectiveRows().healthy() < FEWEST_ROWS) {
      return Optional.empty();
    }
    Map<String, Double> pValues = new LinkedHashMap<>();
    new TermChoice(analyses, samples)
        .trialFits(formula, List.of(Group.HEALTHY))
        .ifPresent(
            trials ->
                Arrays.stream(candidates)
                    .forEach(
                        j ->
                            InputException.attempt(
                                    () -> deviance(trials, j, 2).pValue(deviance(trials, j, 0)))
                                .ifPresent(
                                    pValue -> pValues.put(formula.ownColumns().get(j), pValue))));
    double level = LEVEL / candidates.length;
    return pValues.entrySet().stream()
        .min(Map.Entry.comparingByValue())
        .filter(best -> best.getValue() < level)
        .map(
            best ->
                new Reasoned<>(
                    best.getKey(),
                    String.format(
                        "the tails of the healthy may change with %s (%s; it needs p < %s)",
                        best.getKey(), Wording.pValue(best.getValue()), Decimals.fixed(level, 3))));
  }

  private static Deviance deviance(List<ClippedTrialFit> trials, int covariate, int degree) {
    return trials.stream()
        .map(trial -> trial.ofShape(covariate, degree))
        .reduce(Deviance::plus)
        .orElseThrow();
  }
}
