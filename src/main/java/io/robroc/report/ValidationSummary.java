package io.robroc.report;

import io.robroc.calibration.Calibration;
import io.robroc.calibration.Rate;
import io.robroc.calibration.Validation;
import io.robroc.formula.Formula;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the console and the report show of {@code validate}: counts, and the first few cohorts and
 * problems.
 */
public final class ValidationSummary implements Serializable {
  private static final int SHOWN = 20;

  private final List<Cohort> cohorts = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private long validated;
  private long failing;
  private long problemCount;
  private long rowsUsed;
  private long rowsSkipped;

  /**
   * One cohort, whose name is empty without {@code --by}, by the estimator that speaks for it and
   * by all.
   */
  public record Cohort(String name, Validation leading, List<Validation> all)
      implements Serializable {}

  public void add(Cohort cohort) {
    validated++;
    failing += cohort.leading.misses().isEmpty() ? 0 : 1;
    rowsUsed += cohort.leading.healthy().get(0).rows() + cohort.leading.diseased().get(0).rows();
    keepFirst(cohorts, List.of(cohort));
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
    validated += later.validated;
    failing += later.failing;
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
    if (!first.name.isEmpty() && failing == 0) {
      return "Nothing shows that the thresholds fail in any of "
          + Wording.count(validated, "cohort")
          + ".";
    }
    if (!first.name.isEmpty()) {
      return String.format(
          "The thresholds do not carry over in %s of %s. By chance alone that is found in up to 1"
              + " of 20.",
          Decimals.grouped(failing), Wording.count(validated, "cohort"));
    }
    Rate rate =
        first.leading.misses().stream()
            .findFirst()
            .orElse(
                first.leading.overall().stream()
                    .min(
                        Comparator.comparingDouble(
                            each -> Math.abs(each.fpf() - Calibration.USUAL)))
                    .orElseThrow());
    return String.format(
        "%s The %s one for %s flags %s (%s to %s) of the healthy%s here.",
        failing > 0
            ? "The thresholds do not carry over."
            : "Nothing shows that the thresholds fail here.",
        first.leading.estimator().name(),
        Wording.percent(rate.fpf()),
        Wording.percent(rate.flagged()),
        Wording.percent(rate.bounds().lower()),
        Wording.percent(rate.bounds().upper()),
        rate.isOverall() ? "" : " with " + Wording.printable(rate.stratum()));
  }

  /** For each estimator and fraction, the cells under {@link #columns}. */
  public static List<List<String>> rows(Cohort cohort) {
    List<List<String>> rows = new ArrayList<>();
    for (Validation found : cohort.all) {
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
    return rows;
  }

  public static List<String> columns() {
    return List.of("Estimator", "FPF", "Sensitivity", "Specificity", "AUC", "Local AUC");
  }

  public Page page(Formula formula, long rowsRead, Page.Provenance provenance) {
    List<Map<String, Object>> shown =
        cohorts.stream()
            .map(
                cohort ->
                    ChartData.object(
                        "name",
                        ChartData.cell(cohort.name),
                        "rows",
                        rows(cohort),
                        "calibrated",
                        "new healthy rows",
                        "estimators",
                        cohort.all.stream().map(found -> found.estimator().name()).toList(),
                        "fits",
                        cohort.all.stream()
                            .collect(
                                Collectors.toMap(
                                    found -> found.estimator().name(),
                                    found ->
                                        Map.of(
                                            "calibration",
                                            CohortCharts.calibration(found.healthy())),
                                    (first, second) -> first,
                                    LinkedHashMap::new))))
            .toList();
    return new Page(
        "validate",
        "Whether the thresholds for " + formula.marker() + " hold on new data",
        List.of(
            verdict(),
            String.format(
                "The saved model %s was applied, unchanged, to %s of %s.",
                formula.text(), Decimals.grouped(rowsUsed), Wording.count(rowsRead, "row"))),
        problems().stream().map(Problem::message).toList(),
        "",
        Map.of("cohorts", shown, "columns", columns()),
        provenance);
  }

  private static String share(double value, Bounds bounds) {
    return String.format(Locale.ROOT, "%.3f (%.3f, %.3f)", value, bounds.lower(), bounds.upper());
  }

  private static <T> void keepFirst(List<T> kept, List<T> more) {
    more.stream().limit(SHOWN - kept.size()).forEach(kept::add);
  }
}
