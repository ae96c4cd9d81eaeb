package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Decision;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.ResidualSettings;
import io.robroc.formula.Formula;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.markers.Combination;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Transform;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A paragraph on the methods, to paste into a paper. */
public final class Methods {

  private Methods() {}

  /**
   * What was settled for a cohort.
   *
   * @param intervals their method; empty without a bootstrap
   */
  public record Fitted(
      Analysis analysis, ByGroup<Long> rows, @Nullable ByGroup<Long> rejected, String intervals)
      implements Serializable {
    static Fitted of(Study.Result result) {
      CohortModel model = result.model();
      return new Fitted(
          model.analysis(),
          ByGroup.of(model::rows),
          model.rejecting().isEmpty() ? null : ByGroup.of(model::rejected),
          result.method());
    }
  }

  /** Takes no cohort for a run with several. */
  static String of(Study study, @Nullable Fitted cohort, String counts, String version) {
    Analysis analysis = cohort == null ? study.analysis() : cohort.analysis;
    List<String> sentences = new ArrayList<>();
    sentences.add(
        (analysis.isReference()
                ? "The centiles " + analysis.centiles().text().replace(",", ", ")
                : analysis.formula().columns().isEmpty()
                    ? "ROC curves"
                    : "Covariate-specific ROC curves")
            + " were estimated with robroc "
            + version
            + (cohort == null ? ", in each cohort by itself." : "."));
    Optional.ofNullable(study.combination()).map(Methods::combination).ifPresent(sentences::add);
    sentences.add(model(analysis));
    if (study.analysis().isAuto()) {
      sentences.add(
          "What was not set of the transform, the terms, the cut-off and the estimator was chosen"
              + " from the data.");
    }
    if (!analysis.leavesOpen(AnalysisSettings.ESTIMATOR)) {
      analysis
          .estimators()
          .forEach(
              estimator ->
                  sentences.add(
                      "The "
                          + estimator.name()
                          + " estimator "
                          + Estimators.describe(estimator, analysis.settings())
                          + "."));
    }
    analysis
        .settings()
        .find(SampleDesign.WEIGHT)
        .ifPresent(column -> sentences.add("Rows were weighted by " + column + "."));
    analysis
        .settings()
        .find(SampleDesign.CLUSTER)
        .ifPresent(column -> sentences.add("Rows were taken to be clustered by " + column + "."));
    ResidualSettings.shapeColumn(analysis.settings())
        .ifPresent(
            column ->
                sentences.add(
                    "The distribution of the residuals was smoothed along the rank of "
                        + column
                        + " by a Gaussian kernel."));
    sentences.add(counts.replaceFirst("^It", "The analysis"));
    sentences.addAll(analysis.isReference() ? limits(study, cohort) : curves(analysis, cohort));
    Resampling resampling = study.resampling();
    if (resampling.isBootstrap()) {
      sentences.add(
          String.format(
              "Confidence intervals are at %s%%, by the %s with %s.",
              Decimals.brief(100 * resampling.level()),
              cohort != null
                  ? cohort.intervals
                  : study.design().method(false).replace("percentile ", ""),
              Wording.count(resampling.draws(), "draw")));
    }
    study.describeCredible().ifPresent(sentences::add);
    return String.join(" ", sentences);
  }

  static String ofScreen(Study study, double level, String counts, String version) {
    Analysis analysis = study.analysis();
    return "Markers were screened with robroc "
        + version
        + ". Each was fitted in each group by the model "
        + analysis.formula().rightText()
        + ". "
        + counts
        + " Adjusted AUCs (Janes and Pepe, 2009) have "
        + Wording.percent(level)
        + " confidence limits by linearisation. P-values come from a score test on the ranks of the"
        + " residuals of a fit to both groups together, and q-values are those of Benjamini and"
        + " Hochberg (1995).";
  }

  private static String combination(Combination asked) {
    return "The score combines "
        + Wording.count(asked.markers().size(), "marker")
        + ". Each was standardised by its fit to the healthy, and they were weighted as by Su and"
        + " Liu (1993). Every step was repeated in "
        + asked.folds()
        + " folds.";
  }

  private static List<String> limits(Study study, @Nullable Fitted cohort) {
    List<String> sentences = new ArrayList<>();
    if (cohort != null && cohort.rejected != null) {
      sentences.add(
          "Of those, "
              + Decimals.grouped(cohort.rejected.healthy())
              + " were rejected as outliers.");
    }
    if (!study.hasIntervals()) {
      sentences.add(
          "Confidence intervals are at "
              + Wording.percent(study.resampling().level())
              + ", from order statistics of the residuals and the standard errors of the"
              + " regression.");
    }
    return sentences;
  }

  private static List<String> curves(Analysis analysis, @Nullable Fitted cohort) {
    Decision decision = analysis.decision();
    List<String> sentences = new ArrayList<>();
    if (cohort != null) {
      ByGroup<Long> rejected = cohort.rejected;
      sentences.add(
          "There were "
              + Wording.byGroup(cohort.rows.healthy(), cohort.rows.diseased())
              + " rows"
              + (rejected == null
                  ? "."
                  : ", of which "
                      + rejected.healthy()
                      + " and "
                      + rejected.diseased()
                      + " were rejected as outliers."));
    }
    if (!analysis.formula().columns().isEmpty()) {
      sentences.add("The covariate-adjusted curve is that of Janes and Pepe (2009).");
    }
    if (decision.thresholds().length > 0) {
      sentences.add(
          "A marker "
              + decision.side(analysis.scale().direction())
              + " a fixed threshold counted as positive.");
    }
    if (decision.hasPrevalence()) {
      sentences.add(
          "The prevalence was taken to be "
              + (decision.ofSample() ? "that of the sample" : Decimals.exact(decision.prevalence()))
              + ".");
    }
    if (decision.hasCosts()) {
      sentences.add(
          "For the best threshold, a missed case cost as much as "
              + Decimals.exact(decision.costRatio())
              + " false alarms.");
    }
    return sentences;
  }

  private static String model(Analysis analysis) {
    Formula formula = analysis.formula();
    boolean plain = analysis.scale().transform().equals(Transform.NONE);
    return String.format(
        "The model was %s%s%s, fitted %s%s%s.",
        formula.text(),
        formula.ofDiseased().equals(formula)
            ? ""
            : " for the healthy and " + formula.ofDiseased().text() + " for the diseased",
        formula.scaleText().isEmpty() ? "" : ", with the log of the scale " + formula.scaleText(),
        analysis.isReference() ? "to the healthy" : "in each group",
        plain ? "" : " on the scale " + analysis.scale().label(),
        analysis.isReference()
            ? ""
            : "; " + Wording.label(analysis.scale().direction()) + " values point to disease");
  }
}
