package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.calibration.Validation;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Formula;
import io.robroc.inference.Study;
import io.robroc.markers.Ranked;
import io.robroc.markers.Screening;
import io.robroc.roc.Direction;
import io.robroc.roc.Transform;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the console and the report say of a screen.
 *
 * @param cohorts by its name in words, each one's list for each estimator
 * @param failed the markers that could not be fitted, each once for each cohort
 */
public record ScreenReport(
    Study study,
    double level,
    Map<String, List<List<Ranked>>> cohorts,
    long failed,
    long valuesUsed,
    long valuesRead) {
  private static final int MOST_LISTS = 12;
  private static final int MOST_ROWS = 30_000;
  private static final int BINS = 20;

  /** One estimator's markers in one cohort. The name is empty if there is no other. */
  public record Listed(String name, List<Ranked> markers) {
    /** How many were found, in a sentence. */
    public String finding() {
      List<Ranked> found = markers.stream().filter(each -> each.qValue() < Ranked.USUAL).toList();
      long higher = found.stream().filter(each -> each.direction() == Direction.HIGHER).count();
      String start = "At a false discovery rate of " + Wording.percent(Ranked.USUAL) + ", ";
      return found.isEmpty()
          ? start
              + "none of "
              + Wording.count(markers.size(), "marker")
              + " differs between the groups."
          : start
              + Decimals.grouped(found.size())
              + " of "
              + Wording.count(markers.size(), "marker")
              + (found.size() == 1 ? " differs" : " differ")
              + " between the groups: "
              + Decimals.grouped(higher)
              + " higher in disease, and "
              + Decimals.grouped(found.size() - higher)
              + " lower.";
    }
  }

  /** The first few. */
  public List<Listed> lists() {
    List<Estimator> estimators = study.analysis().estimators();
    return cohorts.entrySet().stream()
        .flatMap(
            cohort ->
                cohort.getValue().stream()
                    .map(
                        markers ->
                            new Listed(
                                Stream.of(
                                        cohort.getKey(),
                                        estimators.size() > 1
                                            ? markers.get(0).finding().estimator().name()
                                            : "")
                                    .filter(part -> !part.isEmpty())
                                    .collect(Collectors.joining(", ")),
                                markers)))
        .limit(MOST_LISTS)
        .toList();
  }

  public long fitted() {
    return cohorts.values().stream().mapToLong(lists -> lists.get(0).size()).sum();
  }

  /** What was screened, in sentences. */
  public String counts() {
    return "The screen fitted "
        + Decimals.grouped(fitted())
        + " of "
        + Wording.count(fitted() + failed, "marker")
        + (cohorts.size() > 1
            ? ", counted once in each of " + Wording.count(cohorts.size(), "cohort")
            : "")
        + ". It used "
        + Decimals.grouped(valuesUsed)
        + " of "
        + Wording.count(valuesRead, "value")
        + "."
        + (cohorts.values().stream().mapToInt(List::size).sum() > MOST_LISTS
            ? " Only the first cohorts are shown; the markers table has them all."
            : "");
  }

  public Page page(List<String> warnings, Page.Provenance provenance) {
    List<Listed> lists = lists();
    Formula formula = study.analysis().formula();
    return new Page(
        "screen",
        "Which markers separate the diseased from the healthy",
        List.of(
            counts(),
            formula.columns().isEmpty()
                ? "No covariate is allowed for."
                : "Each marker is judged among people who are alike in "
                    + String.join(", ", formula.columns())
                    + "."),
        warnings,
        new Methods(study, provenance).ofScreen(facts(), level, counts()),
        ChartData.object(
            "level",
            Wording.percent(level),
            "usual",
            Ranked.USUAL,
            "lists",
            lists.stream().map(own -> data(own, MOST_ROWS / lists.size())).toList()),
        provenance);
  }

  private StudyFacts facts() {
    StudyFacts facts = new StudyFacts();
    Analysis asked = study.analysis();
    facts.cohorts = fitted();
    cohorts.values().stream()
        .flatMap(List::stream)
        .flatMap(List::stream)
        .map(each -> each.finding().estimator())
        .distinct()
        .forEach(
            each -> facts.estimators.put(each.name(), Estimators.describe(each, asked.settings())));
    cohorts.values().stream()
        .flatMap(lists -> lists.get(0).stream())
        .map(Ranked::finding)
        .forEach(
            found -> {
              if (asked.leavesOpen(AnalysisSettings.ESTIMATOR)) {
                facts.count("estimator", found.estimator().name(), 1);
              }
              if (asked.leavesOpen(AnalysisSettings.TRANSFORM)
                  || asked.scale().transform().equals(Transform.AUTO)) {
                facts.count("transform", found.scale().transform().label(), 1);
              }
              if (asked.isAuto()) {
                facts.count("formula", found.terms(), 1);
              }
            });
    return facts;
  }

  private static Map<String, Object> data(Listed listed, int most) {
    List<Ranked> all = listed.markers;
    long[] bins = new long[BINS];
    all.forEach(each -> bins[Math.min(BINS - 1, (int) (BINS * each.finding().pValue()))]++);
    // Of too many, the first half of the rows are the best and the rest are spread evenly.
    int best = Math.min(all.size(), most / 2);
    IntStream shown =
        IntStream.concat(
            IntStream.range(0, best),
            Arrays.stream(ChartData.spaced(all.size() - best, most - best)).map(k -> best + k));
    return ChartData.object(
        "name",
        listed.name,
        "finding",
        listed.finding(),
        "count",
        all.size(),
        "best",
        best,
        "bins",
        bins,
        "markers",
        shown.mapToObj(all::get).map(ScreenReport::row).toList());
  }

  private static List<Object> row(Ranked ranked) {
    Screening.Finding found = ranked.finding();
    Validation.Share auc = found.auc();
    return List.of(
        ranked.rank(),
        ChartData.cell(ranked.marker()),
        found.scale().label(),
        found.rows().healthy() + found.rows().diseased(),
        found.rejected(),
        ChartData.fractions(
            DoubleStream.of(
                auc.value(), auc.bounds().lower(), auc.bounds().upper(), found.unadjusted())),
        ChartData.amounts(DoubleStream.of(found.pValue(), ranked.qValue())),
        String.join(", ", ranked.warnings()));
  }
}
