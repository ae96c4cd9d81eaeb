package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Decision;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.ResidualSettings;
import io.robroc.inference.Study;
import io.robroc.markers.Combination;
import io.robroc.roc.PartialArea;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** A paragraph on the methods, to paste into a paper. */
final class Methods {
  private final List<String> sentences = new ArrayList<>();
  private final Study study;
  private final Analysis analysis;
  private final Page.Provenance provenance;

  Methods(Study study, Page.Provenance provenance) {
    this.study = study;
    this.provenance = provenance;
    analysis = study.analysis();
  }

  /** Of {@code fit}, {@code compare}, {@code reference} and {@code combine}. */
  String ofFit(StudyFacts facts, String counts) {
    String curves =
        analysis.formula().columns().isEmpty() ? "ROC curves" : "Covariate-specific ROC curves";
    String markers =
        study.procedure().markers().stream()
            .map(each -> each.formula().marker())
            .collect(Collectors.joining(" and "));
    open(
        analysis.isReference()
            ? "The centiles "
                + analysis.centiles().text().replace(",", ", ")
                + " of "
                + markers
                + " were estimated"
            : curves
                + " of "
                + (study.combination() == null ? markers : "a combined score")
                + (study.isComparison() ? " were compared" : " were estimated"));
    Optional.ofNullable(study.combination()).ifPresent(this::combination);
    say(
        (study.analysis().isAuto() ? "The starting model was " : "The model was ")
            + ModelWords.of(analysis));
    study.procedure().markers().stream()
        .skip(1)
        .forEach(
            second ->
                say(
                    "The second marker, "
                        + second.formula().marker()
                        + ", got the same terms"
                        + ModelWords.scale(second)
                        + ModelWords.direction(second)));
    model(facts, "cohort");
    say(counts);
    rows(facts);
    if (!analysis.isReference()) {
      questions();
    }
    intervals(facts);
    return String.join(" ", sentences);
  }

  String ofScreen(StudyFacts facts, double level, String counts) {
    open("Markers were screened");
    say(
        "Each was fitted in each group with the terms "
            + ModelWords.terms(analysis)
            + ModelWords.scale(analysis));
    model(facts, "marker");
    say(counts);
    say(
        (analysis.formula().columns().isEmpty()
                ? "AUCs"
                : "Covariate-adjusted AUCs (Janes and Pepe, 2009)")
            + " have "
            + Wording.percent(level)
            + " confidence limits by linearisation");
    say(
        "P-values come from a two-sided score test on the ranks of the residuals of a fit to both"
            + " groups together, and q-values are those of Benjamini and Hochberg (1995)");
    return String.join(" ", sentences);
  }

  String ofValidation(Decision decision, double level, String counts) {
    open(
        (analysis.isReference() ? "The reference limits" : "The thresholds")
            + " of an earlier fit were tried unchanged on new people");
    say(
        (analysis.isAuto() ? "That fit had started from the model " : "Its model was ")
            + ModelWords.of(analysis));
    design();
    say(counts);
    say(
        analysis.isReference()
            ? "Each healthy person was set against the limits for their own covariates, and those"
                + " outside were counted"
            : "Each person was set against the threshold for their own covariates, and no row was"
                + " rejected. The AUC sets the diseased against the model's healthy, and the"
                + " local AUC sets them against the new healthy");
    decision(decision);
    say(
        "Confidence intervals are at "
            + Wording.percent(level)
            + " and take the model as fixed. Those of shares are Wilson's, widened where few rows"
            + " decide"
            + (study.design().isSurvey() || study.design().clustered()
                ? " and for the design"
                : ""));
    return String.join(" ", sentences);
  }

  /** The part of the curve, after the words "partial AUC". */
  static String part(PartialArea part) {
    return (part.byFpf() ? "for false positive fractions up to " : "for sensitivities from ")
        + Decimals.exact(part.bound());
  }

  private void say(String sentence) {
    sentences.add(sentence.endsWith(".") ? sentence : sentence + ".");
  }

  private void open(String deed) {
    List<?> by = provenance.settings().get("by") instanceof List<?> names ? names : List.of();
    say(
        deed
            + " with robroc "
            + provenance.version()
            + (by.isEmpty()
                ? ""
                : ", separately for each "
                    + by.stream().map(String::valueOf).collect(Collectors.joining(" and "))));
  }

  private void combination(Combination asked) {
    List<String> names = analysis.panel();
    Analysis each = asked.markers().get(0);
    say(
        "The score combines "
            + (names.size() > 12
                ? Wording.count(names.size(), "marker")
                : String.join(", ", names)));
    say(
        "Each marker was standardised by its fit to the healthy"
            + (each.isAuto()
                ? ", with a transform and terms that were chosen from the data"
                : ModelWords.scale(each)));
    say(
        "The weights are those of Su and Liu (1993), from shrunken covariances"
            + (each.estimators().get(0).is(Estimator.Trait.REJECTS_OUTLIERS)
                ? " and without the cells that their own group rejected"
                : ""));
    say(
        "Every step was repeated in "
            + asked.folds()
            + " folds, and all accuracy is that of the scores of the left-out people");
    say(
        (asked.base().isEmpty()
                ? "The markers were"
                : "What the others add to "
                    + asked.base().stream()
                        .mapToObj(names::get)
                        .collect(Collectors.joining(" and "))
                    + " was")
            + " tested by a score test of their association with the status, or by the"
            + " cross-validated difference where the people were too few for that");
  }

  private void model(StudyFacts facts, String unit) {
    ModelWords.chosen(facts, unit).ifPresent(this::say);
    facts.estimators.forEach((name, how) -> say("The " + name + " estimator " + how));
    ModelWords.others(analysis).ifPresent(this::say);
    if (ResidualSettings.shapeColumn(analysis.settings()).isPresent()
        || facts.chosen.containsKey(ResidualSettings.SHAPE_BY.name())) {
      say(
          "Where the shape of the errors followed a covariate, the residuals were weighted by a"
              + " Gaussian kernel in its rank");
    }
    design();
  }

  private void design() {
    BiConsumer<Setting<String>, String> state =
        (setting, words) ->
            Optional.ofNullable(provenance.settings().get(setting.name()))
                .ifPresent(column -> say(words + column));
    state.accept(SampleDesign.WEIGHT, "Rows were weighted by ");
    state.accept(SampleDesign.STRATA, "The sample was stratified by ");
    state.accept(SampleDesign.CLUSTER, "Rows were taken to be clustered by ");
  }

  private void rows(StudyFacts facts) {
    if (!analysis.isReference()) {
      say(
          "There were "
              + Wording.byGroup(facts.rows[0], facts.rows[1])
              + " rows"
              + (study.combination() == null ? "" : " with a score")
              + (facts.rejects
                  ? ", of which "
                      + Decimals.grouped(facts.rejected[0])
                      + " and "
                      + Decimals.grouped(facts.rejected[1])
                      + " were rejected as outliers"
                      + (study.isComparison()
                          ? String.format(
                              " of %s, and %s and %s as outliers of the second marker",
                              analysis.formula().marker(),
                              Decimals.grouped(facts.rejected[2]),
                              Decimals.grouped(facts.rejected[3]))
                          : "")
                  : ""));
    } else if (facts.rejects) {
      say(
          "Of the rows used, "
              + Decimals.grouped(facts.rejected[0])
              + " were rejected as outliers");
    }
    Optional.ofNullable(study.crossValidation())
        .ifPresent(
            own ->
                say(
                    "The share of the healthy who are flagged was measured by cross-validation in "
                        + own.folds()
                        + " folds"));
  }

  private void questions() {
    if (!analysis.formula().columns().isEmpty()) {
      say("The covariate-adjusted curve is that of Janes and Pepe (2009)");
    }
    Optional.ofNullable(analysis.partialArea())
        .ifPresent(
            own ->
                say("The partial AUC " + part(own) + " was divided by the largest that it can be"));
    decision(analysis.decision());
  }

  private void decision(Decision decision) {
    if (decision.thresholds().length > 0) {
      say(
          "A marker "
              + decision.side(analysis.scale().direction())
              + " a fixed threshold counted as positive");
    }
    if (decision.hasPrevalence()) {
      say(
          "The prevalence was taken to be "
              + (decision.ofSample() ? "that of the sample" : Decimals.exact(decision.prevalence()))
              + (analysis.formula().columns().isEmpty() ? "" : " at all values of the covariates"));
    }
    if (decision.hasCosts()) {
      say(
          "For the best threshold, a missed case cost as much as "
              + Decimals.exact(decision.costRatio())
              + " false alarms");
    }
  }

  private void intervals(StudyFacts facts) {
    String start = "Confidence intervals are at " + Wording.percent(study.resampling().level());
    if (study.resampling().isBootstrap()) {
      say(
          start
              + ", by the "
              + String.join(" or the ", facts.intervals)
              + " with "
              + Wording.count(study.resampling().draws(), "draw")
              + ", and were widened where few rows decide");
    } else if (!facts.intervals.isEmpty()) {
      say(
          start
              + ", from order statistics of the residuals and the standard errors of the"
              + " regression");
    }
    if (study.isComparison()) {
      say(
          "Both markers were refitted in each draw, and their differences have two-sided p-values"
              + " from that paired bootstrap");
    }
    if (facts.testsCovariates) {
      say("The same draws tested whether accuracy depends on the covariates");
    }
    study.describeCredible().ifPresent(this::say);
  }
}
