package io.robroc.report;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Decision;
import io.robroc.calibration.Rate;
import io.robroc.calibration.Validation;
import io.robroc.calibration.Verdict;
import io.robroc.calibration.Verification;
import io.robroc.formula.Formula;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.inference.TwoByTwo;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What the console and the report show of {@code validate}: counts, and the first few cohorts and
 * problems.
 */
public final class ValidationSummary implements Serializable {
  private static final int SHOWN = 20;

  private final List<Cohort> cohorts = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Map<Verdict.Outcome, Long> outcomes = new EnumMap<>(Verdict.Outcome.class);
  private final Analysis analysis;
  private final Decision decision;
  private final double level;
  private long problemCount;
  private long rowsUsed;
  private long rowsSkipped;

  /** One cohort as it is shown. Its name is empty without {@code --by}. */
  public record Cohort(String name, String verdict, List<Shown> tables, Map<String, Object> charts)
      implements Serializable {}

  /** A table of text. */
  public record Shown(String title, List<String> columns, List<List<String>> rows)
      implements Serializable {}

  public ValidationSummary(Analysis analysis, Decision decision, double level) {
    this.analysis = analysis;
    this.decision = decision;
    this.level = level;
  }

  /** Takes a cohort, by the estimator that speaks for it and by all. */
  public void add(String name, Validation leading, List<Validation> all, List<TwoByTwo> fixed) {
    outcomes.merge(leading.outcome(), 1L, Long::sum);
    rowsUsed += leading.healthy().get(0).rows() + leading.diseased().get(0).rows();
    if (cohorts.size() < SHOWN) {
      Map<String, Object> fits = new LinkedHashMap<>();
      all.forEach(
          found ->
              fits.put(
                  found.estimator().name(),
                  Map.of("calibration", CohortCharts.calibration(found.healthy()))));
      cohorts.add(
          new Cohort(
              name,
              leading.verdicts().stream().map(Verdict::text).collect(Collectors.joining(" ")),
              tables(all, fixed),
              fits));
    }
  }

  /** The same for reference limits. */
  public void add(String name, Verification leading, List<Verification> all) {
    outcomes.merge(leading.verdict().outcome(), 1L, Long::sum);
    rowsUsed += leading.strata().get(0).both().rows();
    if (cohorts.size() < SHOWN) {
      Map<String, Object> fits = new LinkedHashMap<>();
      all.forEach(
          found ->
              fits.put(
                  found.estimator().name(),
                  Map.of("outside", LimitCharts.outside(found.strata()))));
      List<List<String>> rows =
          leading.strata().stream()
              .map(
                  own ->
                      List.of(
                          own.both().stratum(),
                          Decimals.grouped(own.both().rows()),
                          Decimals.grouped(own.low()),
                          Decimals.grouped(own.high()),
                          share(own.both().flagged(), own.both().bounds())))
              .toList();
      cohorts.add(
          new Cohort(
              name,
              leading.verdict().text(),
              List.of(
                  new Shown(
                      "verification", List.of("Healthy", "Rows", "Low", "High", "Outside"), rows)),
              fits));
    }
  }

  public void add(String cohort, Problem problem) {
    problemCount++;
    keepFirst(
        problems,
        List.of(
            new Problem(
                problem.severity(),
                problem.code(),
                (cohort.isEmpty() ? "" : cohort + ": ") + problem.message())));
  }

  /** Counts rows that the model cannot score. */
  public void skip(long rows) {
    rowsSkipped += rows;
  }

  public void merge(ValidationSummary later) {
    keepFirst(cohorts, later.cohorts);
    keepFirst(problems, later.problems);
    later.outcomes.forEach((outcome, count) -> outcomes.merge(outcome, count, Long::sum));
    problemCount += later.problemCount;
    rowsUsed += later.rowsUsed;
    rowsSkipped += later.rowsSkipped;
  }

  public List<Cohort> cohorts() {
    return cohorts;
  }

  public long rowsUsed() {
    return rowsUsed;
  }

  public long rowsSkipped() {
    return rowsSkipped;
  }

  /** The first, and a count of the rest. */
  public List<Problem> problems() {
    return problemCount == problems.size()
        ? problems
        : Stream.concat(
                problems.stream(),
                Stream.of(
                    Problem.warning(
                        "more",
                        Decimals.grouped(problemCount - problems.size())
                            + " more are in the problems table.")))
            .toList();
  }

  /** In plain words. */
  public String verdict() {
    Cohort first = cohorts.get(0);
    if (first.name.isEmpty()) {
      return first.verdict;
    }
    Function<Verdict.Outcome, String> count =
        outcome -> Decimals.grouped(outcomes.getOrDefault(outcome, 0L));
    return String.format(
        "Of %s, the model holds in %s and fails in %s, and in %s the rows cannot tell.%s",
        Wording.count(outcomes.values().stream().mapToLong(Long::longValue).sum(), "cohort"),
        count.apply(Verdict.Outcome.HOLDS),
        count.apply(Verdict.Outcome.FAILS),
        count.apply(Verdict.Outcome.CANNOT_TELL),
        outcomes.containsKey(Verdict.Outcome.FAILS)
            ? " By chance alone a sound model fails in up to 1 of 20."
            : "");
  }

  /** The figures of each estimator and fraction, and then those of any fixed thresholds. */
  private List<Shown> tables(List<Validation> all, List<TwoByTwo> fixed) {
    List<List<String>> rows = new ArrayList<>();
    for (Validation found : all) {
      for (int k = 0; k < found.diseased().size(); k++) {
        Rate healthy = found.healthy().get(k);
        Rate diseased = found.diseased().get(k);
        rows.add(
            List.of(
                found.estimator().name(),
                Decimals.exact(healthy.fpf()),
                share(diseased.flagged(), diseased.bounds()),
                share(1 - healthy.flagged(), healthy.bounds().complement()),
                Decimals.fixed(found.auc().value(), 3),
                Decimals.fixed(found.localAuc().value(), 3)));
      }
    }
    Shown performance =
        new Shown(
            "performance",
            List.of("Estimator", "FPF", "Sensitivity", "Specificity", "AUC", "Local AUC"),
            rows);
    return fixed.isEmpty() ? List.of(performance) : List.of(performance, accuracy(fixed));
  }

  private Shown accuracy(List<TwoByTwo> fixed) {
    int width = decision.hasPrevalence() ? 9 : 7;
    String side = StringUtils.capitalize(decision.side(analysis.scale().direction()));
    return new Shown(
        "accuracy",
        Stream.of(side, "TP", "FP", "FN", "TN", "Sensitivity", "Specificity", "PPV", "NPV")
            .limit(width)
            .toList(),
        fixed.stream().map(counts -> cells(counts).limit(width).toList()).toList());
  }

  private Stream<String> cells(TwoByTwo counts) {
    List<String> words = analysis.markerLevels();
    return Stream.of(
            Stream.of(
                words.isEmpty()
                    ? Decimals.exact(counts.threshold())
                    : words.get((int) counts.threshold() - 1)),
            Stream.of(counts.positive(), counts.negative())
                .flatMap(side -> Stream.of(side.diseased(), side.healthy()))
                .map(Decimals::grouped),
            Stream.of(Statistic.SENSITIVITY, Statistic.SPECIFICITY, Statistic.PPV, Statistic.NPV)
                .map(counts::get)
                .map(figure -> share(figure.value(), requireNonNull(figure.bounds()))))
        .flatMap(part -> part);
  }

  public Page page(Study study, long rowsRead, Page.Provenance provenance) {
    Formula formula = analysis.formula();
    List<Map<String, Object>> shown =
        cohorts.stream()
            .map(
                cohort ->
                    ChartData.object(
                        "name",
                        ChartData.cell(cohort.name),
                        "verdict",
                        cohort.verdict,
                        "tables",
                        cohort.tables,
                        "calibrated",
                        "new healthy rows",
                        "estimators",
                        cohort.charts.keySet(),
                        "fits",
                        cohort.charts))
            .toList();
    return new Page(
        "validate",
        "Whether the "
            + (analysis.isReference() ? "reference limits" : "thresholds")
            + " for "
            + formula.marker()
            + " hold on new data",
        List.of(
            verdict(),
            String.format(
                "The saved model %s was applied, unchanged, to %s of %s.",
                formula.text(), Decimals.grouped(rowsUsed), Wording.count(rowsRead, "row"))),
        problems().stream().map(Problem::message).toList(),
        new Methods(study, provenance)
            .ofValidation(
                decision,
                level,
                "The analysis used "
                    + Decimals.grouped(rowsUsed)
                    + " of "
                    + Wording.count(rowsRead, "row")),
        Map.of("cohorts", shown, "rateLevel", Wording.percent(level)),
        provenance);
  }

  private static String share(double value, Bounds bounds) {
    return Double.isNaN(value)
        ? "-"
        : String.format(Locale.ROOT, "%.3f (%.3f, %.3f)", value, bounds.lower(), bounds.upper());
  }

  private static <T> void keepFirst(List<T> kept, List<T> more) {
    more.stream().limit(SHOWN - kept.size()).forEach(kept::add);
  }
}
