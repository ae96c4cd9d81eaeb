package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Formula;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.Direction;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers the report of {@code fit} or {@code compare} from the first cohorts. */
public final class FitReport implements Serializable {
  private static final int IN_FOREST = 200;
  private static final int CHARTED = 6;

  /**
   * A task cannot know which cohorts before its own have failed, so it offers this many times more.
   */
  private static final int SPARE = 10;

  private final ReportDetail detail;
  private final boolean several;
  private final List<Map<String, Object>> forest = new ArrayList<>();
  private final List<CohortCharts> charts = new ArrayList<>();
  private final StudyFacts facts = new StudyFacts();

  /** With {@code several}, for a run with {@code --by}. */
  public FitReport(ReportDetail detail, boolean several) {
    this.detail = detail;
    this.several = several;
  }

  /** How many kept subjects of a group to draw for the cohort with this index. */
  public int subjects(int cohort) {
    return detail != ReportDetail.FULL || !isCharted(cohort) ? 0 : several ? 240 : 1500;
  }

  /** Takes a fitted cohort, by its index among all. */
  public void add(int cohort, String name, Study.Result result, SubjectSample subjects) {
    if (detail == ReportDetail.NONE) {
      return;
    }
    facts.add(result);
    if (isCharted(cohort)) {
      charts.add(CohortCharts.of(name, result, subjects, detail));
    }
    if (several
        && forest.size() < IN_FOREST
        && cohort < SPARE * IN_FOREST
        && !result.model().analysis().isReference()) {
      forest.add(
          ChartData.object(
              "name",
              ChartData.cell(name),
              "estimators",
              Estimators.names(result.model().estimators()),
              "areas",
              ChartData.areas(result.headline(Statistic.ADJUSTED_AUC, 0))));
    }
  }

  public void merge(FitReport later) {
    later.forest.stream().limit(IN_FOREST - forest.size()).forEach(forest::add);
    later.charts.stream().limit(CHARTED - charts.size()).forEach(charts::add);
    facts.merge(later.facts);
  }

  private boolean isCharted(int cohort) {
    return charts.size() < CHARTED && cohort < SPARE * CHARTED;
  }

  /**
   * The page, unless none is wanted.
   *
   * @param counts the rows used and the cohorts fitted, in a sentence
   * @param leftOut why the other rows were not, in another; or empty
   */
  public Optional<Page> page(
      Study study,
      String counts,
      String leftOut,
      long fitted,
      List<String> warnings,
      Page.Provenance provenance) {
    if (detail == ReportDetail.NONE) {
      return Optional.empty();
    }
    Analysis analysis = study.analysis();
    if (analysis.isReference()) {
      return Optional.of(pageOfLimits(study, counts, leftOut, fitted, warnings, provenance));
    }
    Formula formula = analysis.formula();
    String against =
        study.isComparison() ? study.procedure().markers().get(1).formula().marker() : "";
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(
        String.format(
            "The model %s%s%s was fitted to the healthy and to the diseased. %s",
            formula.text(),
            formula.scaleText().isEmpty() ? "" : ", with the scale " + formula.scaleText() + ",",
            analysis.isAuto() ? " with the choices of --auto" : "",
            counts));
    if (!several) {
      paragraphs.addAll(charts.get(0).paragraphs());
    } else if (charts.size() < fitted) {
      paragraphs.add(
          String.format(
              "Of the %s, the forest plot shows the first %s and the other charts the first %s. The"
                  + " tables have them all.",
              Wording.count(fitted, "fitted cohort"), forest.size(), charts.size()));
    }
    study.describeCredible().ifPresent(paragraphs::add);
    Map<String, Object> figures = ChartData.object("marker", formula.marker(), "against", against);
    figures.put("positive", analysis.scale().direction() == Direction.HIGHER ? "above" : "below");

    figures.put("side", analysis.decision().side(analysis.scale().direction()));
    figures.put("levels", analysis.markerLevels());
    figures.put(
        "level",
        study.hasIntervals() ? Decimals.brief(100 * study.resampling().level()) + "%" : "");
    figures.put("forest", forest);
    figures.put("adjusts", !formula.columns().isEmpty());
    figures.put("cohorts", charts.stream().map(CohortCharts::data).toList());
    String title =
        against.isEmpty()
            ? "How well "
                + (analysis.panel().isEmpty()
                    ? formula.marker()
                    : "a score of " + Wording.count(analysis.panel().size(), "marker"))
                + " separates the diseased from the healthy"
            : formula.marker() + " against " + against;
    return Optional.of(
        new Page(
            "fit",
            title,
            paragraphs,
            warnings,
            methods(study, counts + leftOut, provenance),
            figures,
            provenance));
  }

  private Page pageOfLimits(
      Study study,
      String counts,
      String leftOut,
      long fitted,
      List<String> warnings,
      Page.Provenance provenance) {
    Analysis analysis = study.analysis();
    List<String> paragraphs =
        new ArrayList<>(
            List.of(
                "The model "
                    + analysis.formula().text()
                    + (analysis.isAuto() ? " with the choices of --auto" : "")
                    + " was fitted to the healthy. "
                    + counts));
    if (!several) {
      paragraphs.addAll(charts.get(0).paragraphs());
    } else if (charts.size() < fitted) {
      paragraphs.add(
          "The charts show the first "
              + Wording.count(charts.size(), "cohort")
              + ". The tables have them all.");
    }
    return new Page(
        "reference",
        "Reference limits for " + analysis.formula().marker(),
        paragraphs,
        warnings,
        methods(study, counts + leftOut, provenance),
        ChartData.object(
            "marker",
            analysis.formula().marker(),
            "centiles",
            analysis.centiles().percents(),
            "levels",
            analysis.markerLevels(),
            "level",
            Wording.percent(study.resampling().level()),
            "cohorts",
            charts.stream().map(CohortCharts::data).toList()),
        provenance);
  }

  private String methods(Study study, String counts, Page.Provenance provenance) {
    return new Methods(study, provenance).ofFit(facts, counts.replaceFirst("^It", "The analysis"));
  }
}
