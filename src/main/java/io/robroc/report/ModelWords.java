package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.estimator.ResidualSettings;
import io.robroc.formula.Formula;
import io.robroc.roc.Transform;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model and its settings, in the words of a paper. */
final class ModelWords {
  private static final int MOST_VALUES = 4;

  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("estimator", "the estimator"),
          Map.entry("transform", "the transform"),
          Map.entry("marker-shift", "the shift"),
          Map.entry("against-transform", "the second marker's transform"),
          Map.entry("against-marker-shift", "the second marker's shift"),
          Map.entry("formula", "the terms"),
          Map.entry("formula-diseased", "the terms for the diseased"),
          Map.entry("scale-formula", "the terms of the log scale"),
          Map.entry("reference", "the law that the cut-off expects"),
          Map.entry("tails", "the cut-off for the two tails"),
          Map.entry("quantile", "the rule for quantiles"),
          Map.entry("shape-by", "the covariate of the errors' shape"),
          Map.entry("eta", "the least cut-off, in scales"),
          Map.entry("weights", "the weights within the cut-off"));

  private ModelWords() {}

  /** What follows "The model was". */
  static String of(Analysis analysis) {
    return analysis.formula().marker()
        + " "
        + terms(analysis)
        + ", fitted "
        + (analysis.isReference() ? "to the healthy" : "in each group")
        + scale(analysis)
        + (analysis.isReference() ? "" : direction(analysis));
  }

  static String terms(Analysis analysis) {
    Formula formula = analysis.formula();
    return formula.rightText()
        + (formula.isLinear()
            ? ""
            : ", which is nonlinear in " + String.join(", ", formula.parameters().names()))
        + (formula.ofDiseased().equals(formula)
            ? ""
            : " for the healthy and " + formula.ofDiseased().rightText() + " for the diseased")
        + (formula.scaleText().isEmpty()
            ? ""
            : ", with the log of the scale " + formula.scaleText());
  }

  /** Empty for a number that is fitted as it is, or on a scale that is still open. */
  static String scale(Analysis analysis) {
    Transform transform = analysis.scale().transform();
    return (transform.equals(Transform.NONE) || transform.equals(Transform.AUTO)
            ? ""
            : " on the scale " + analysis.scale().label())
        + (analysis.markerLevels().isEmpty()
            ? ""
            : ", with the ratings " + String.join(" < ", analysis.markerLevels()));
  }

  static String direction(Analysis analysis) {
    return "; " + Wording.label(analysis.scale().direction()) + " values point to disease";
  }

  /** What the data decided, with how many cohorts or markers got each value if they differ. */
  static Optional<String> chosen(StudyFacts facts, String unit) {
    return listed(
        "These were chosen from the data"
            + (facts.cohorts > 1 ? ", for each " + unit + " by itself: " : ": "),
        facts.chosen.entrySet().stream()
            .filter(
                each ->
                    !(each.getKey().endsWith("shift")
                        && each.getValue().keySet().equals(Set.of("0"))))
            .map(
                each ->
                    name(each.getKey())
                        + " ("
                        + values(each.getValue(), facts.cohorts, unit)
                        + ")"));
  }

  /** The settings of the cut-off and the quantiles that were given, and are not their defaults. */
  static Optional<String> others(Analysis analysis) {
    Settings settings = analysis.settings();
    return listed(
        "These were set: ",
        Stream.of(
                ResidualSettings.REFERENCE,
                ResidualSettings.TAILS,
                ResidualSettings.ETA,
                ResidualSettings.WEIGHTS,
                ResidualSettings.QUANTILE,
                ResidualSettings.SHAPE_BY)
            .filter(
                each ->
                    settings.has(each) && !settings.text(each).equals(each.defaultText(settings)))
            .map(each -> name(each.name()) + " (" + settings.text(each).orElseThrow() + ")"));
  }

  private static Optional<String> listed(String start, Stream<String> parts) {
    return Optional.of(parts.collect(Collectors.joining("; ")))
        .filter(text -> !text.isEmpty())
        .map(text -> start + text);
  }

  private static String name(String setting) {
    return NAMES.getOrDefault(setting, setting.replace('-', ' '));
  }

  private static String values(Map<String, Long> counts, long all, String unit) {
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_VALUES)
        .map(
            each ->
                each.getKey().replaceAll(",(?=\\S)", " and ")
                    + (each.getValue() == all ? "" : " in " + Wording.count(each.getValue(), unit)))
        .collect(Collectors.joining(", ", "", counts.size() > MOST_VALUES ? ", and others" : ""));
  }
}
