package io.robroc.cli;

import io.robroc.analysis.Analysis;
import io.robroc.calibration.Calibration;
import io.robroc.choice.Choice;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.inference.Estimate;
import io.robroc.inference.Resampling;
import io.robroc.job.fit.CohortOverview;
import io.robroc.job.fit.FitDigest;
import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitRequest;
import io.robroc.markers.Combined;
import io.robroc.report.PanelFindings;
import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a finished {@code fit} or {@code compare} prints: its warnings, and a table that is the same
 * on every run.
 */
record FitSummary(FitRequest request, FitJob.Outcome outcome) {

  void print(Console console) {
    console.describe(outcome.detected());
    FitDigest digest = outcome.digest();
    digest.messages(request.roles(), Problem::message).forEach(console::warn);
    PrintWriter out = console.out();
    CohortOverview first = digest.overviews(CohortOverview.class).get(0);
    printPanels(out, digest.overviews(CohortOverview.class));
    printModel(out, "", request.study().analysis(), first.scales().get(0));
    if (request.study().isComparison()) {
      printModel(
          out, "against ", request.study().procedure().markers().get(1), first.scales().get(1));
    }
    printChoices(out, request, first.choices());
    String used =
        "Used "
            + Decimals.grouped(digest.rowsUsed())
            + " of "
            + Wording.count(outcome.rowsRead(), "row");
    if (request.roles().by().isEmpty()) {
      printCohort(out, used, first);
    } else {
      printCohorts(out, used, digest);
    }
    Resampling resampling = request.study().resampling();
    if (resampling.isBootstrap()) {
      out.println(
          String.format(
              "Intervals: %s%%, %s, %s.",
              Decimals.brief(100 * resampling.level()),
              digest.overviews(CohortOverview.class).stream()
                  .map(CohortOverview::intervals)
                  .distinct()
                  .collect(Collectors.joining(" or ")),
              Wording.count(resampling.draws(), "draw")));
    }
    request.study().describeCredible().ifPresent(out::println);
  }

  private void printPanels(PrintWriter out, List<CohortOverview> cohorts) {
    for (CohortOverview cohort : cohorts) {
      Combined.Summary panel = cohort.panel();
      if (panel == null) {
        return;
      }
      if (cohort.key().isEmpty()) {
        TextTable table = new TextTable();
        table.addAll("", PanelFindings.COLUMNS, panel.weights(), PanelFindings::cells);
        table.print(out);
        out.println();
      } else {
        out.println(request.roles().describe(cohort.key()));
      }
      PanelFindings.of(panel).forEach(out::println);
      out.println();
    }
  }

  private void printModel(PrintWriter out, String lead, Analysis analysis, MarkerScale chosen) {
    MarkerScale scale = analysis.scale();
    boolean showsChoice =
        scale.transform().equals(Transform.AUTO) && request.roles().by().isEmpty();
    String scaleText = analysis.formula().scaleText();
    out.println(
        String.format(
            "%s   (%spositive %s the threshold)",
            Wording.printable(
                lead
                    + analysis.formula().text()
                    + (scaleText.isEmpty() ? "" : ", scale " + scaleText)),
            analysis.isAuto()
                ? ""
                : "transform "
                    + scale.label()
                    + (showsChoice ? ": " + chosen.transform().label() : "")
                    + "; ",
            scale.direction() == Direction.HIGHER ? "above" : "below"));
  }

  static void printChoices(PrintWriter out, FitRequest request, List<Choice> choices) {
    if (choices.isEmpty()) {
      return;
    }
    if (!request.roles().by().isEmpty()) {
      out.println("The choices table has what --auto chose for each cohort, and why.");
      return;
    }
    out.println("--auto chose:");
    int width = choices.stream().mapToInt(choice -> choice.flag().length()).max().orElseThrow();
    for (Choice choice : choices) {
      out.println(
          Wording.printable(
              "  "
                  + choice.flag()
                  + " ".repeat(width - choice.flag().length() + 3)
                  + choice.reason()));
    }
  }

  private String threshold(Estimate estimate) {
    return describe(estimate, value -> threshold(value, request.study().analysis().markerLevels()));
  }

  static String threshold(double value, List<String> levels) {
    if (value == Math.rint(value) && value >= 1 && value <= levels.size()) {
      return levels.get((int) value - 1);
    }
    return Double.isFinite(value) ? Decimals.significant(value) : "-";
  }

  private static List<String> percents(CohortOverview cohort) {
    return cohort.flagged().stream().map(Wording::percent).toList();
  }

  /** From a cell for each of a cohort's own estimators to one for each that is shown. */
  private List<String> aligned(CohortOverview cohort, List<String> cells) {
    return estimators().stream()
        .map(Estimators.names(cohort.estimators())::indexOf)
        .map(own -> own < 0 ? "-" : cells.get(own))
        .toList();
  }

  private void printCohort(PrintWriter out, String used, CohortOverview cohort) {
    out.println(
        used
            + ": "
            + Wording.byGroup(cohort.rows().healthy(), cohort.rows().diseased())
            + (cohort.panel() == null ? "." : " have a score."));
    if (cohort.rejected() != null) {
      out.println(
          String.format(
              "The %s fit rejected %s.",
              Estimator.leading(cohort.estimators()).name(), cohort.rejectedInWords()));
    }
    out.println();
    List<CohortOverview.Point> points = cohort.points();
    TextTable table = new TextTable();
    List<String> covariates = request.study().analysis().formula().columns();
    table.addAll("", covariates, points, CohortOverview.Point::covariates);
    addOwnAucs(table, points, CohortOverview.Point::aucs, point -> cohort);
    table.addAll(areaTitle(), estimators(), points, point -> areas(point.areas()));
    if (!request.study().isComparison()) {
      table.addAll(
          "Threshold at FPF " + Decimals.exact(cohort.fpf()),
          estimators(),
          points,
          point -> point.thresholds().stream().map(this::threshold).toList());
    }
    table.add("", "", points.stream().map(point -> point.extrapolated() ? "extrapolated" : ""));
    table.print(out);
    out.println();
    if (!points.get(0).others().isEmpty()) {
      printOthers(out, cohort);
    }
    new AccuracySummary(request.study().analysis(), cohort).print(out);
    List<Analysis> markers = request.study().procedure().markers();
    for (int m = 0; m < markers.size() && markers.size() > 1 && !covariates.isEmpty(); m++) {
      out.println(
          byEstimator(
              "Covariate-adjusted AUC of " + Wording.printable(markers.get(m).formula().marker()),
              ofMarker(cohort.adjustedAucs(), m)));
    }
    if (!covariates.isEmpty()) {
      out.println(byEstimator("Covariate-adjusted " + areaTitle(), areas(cohort.adjusted())));
    }
    out.println(
        byEstimator(
            "Share of all "
                + cohort.calibrated()
                + " that the threshold for "
                + Wording.percent(Calibration.USUAL)
                + " flags"
                + ofFirst(),
            percents(cohort)));
    if (!cohort.pValues().isEmpty() && !request.study().isComparison()) {
      out.println(
          byEstimator(
              "Test that accuracy does not depend on the covariates",
              cohort.pValues().stream().map(Wording::pValue).toList()));
    }
    cohort.posteriors().forEach(out::println);
    if (points.size() < cohort.gridSize()) {
      out.println(
          String.format(
              "The %s table has all %s.",
              request.study().isComparison() ? "comparison" : "summary",
              Wording.count(cohort.gridSize(), "grid point")));
    }
  }

  private void printOthers(PrintWriter out, CohortOverview cohort) {
    List<CohortOverview.Point> points = cohort.points();
    TextTable table = new TextTable();
    table.addAll(
        "",
        request.study().analysis().formula().columns(),
        points,
        CohortOverview.Point::covariates);
    table.addAll(
        (request.study().isComparison() ? "Difference by the " : "By the ")
            + Estimator.leading(cohort.estimators()).name()
            + " fit",
        List.copyOf(points.get(0).others().keySet()),
        points,
        point -> areas(List.copyOf(point.others().values())));
    table.print(out);
    out.println();
  }

  private void printCohorts(PrintWriter out, String used, FitDigest digest) {
    out.println(
        String.format(
            "%s; fitted %s of %s.",
            used,
            Decimals.grouped(digest.fitted()),
            Wording.count(digest.fitted() + digest.failed(), "cohort")));
    out.println();
    List<CohortOverview> cohorts = digest.overviews(CohortOverview.class);
    List<String> groups = Stream.of(Group.values()).map(Wording::label).toList();
    TextTable table = new TextTable();
    table.addAll("", request.roles().by(), cohorts, CohortOverview::key);
    table.addAll("Rows", groups, cohorts, one -> one.rows().map(Decimals::grouped).both());
    if (cohorts.stream().anyMatch(one -> one.rejected() != null)) {
      table.addAll(
          "Rejected" + ofFirst(),
          groups,
          cohorts,
          one ->
              Optional.ofNullable(one.rejected())
                  .map(rows -> rows.map(Decimals::grouped).both())
                  .orElse(List.of("-", "-")));
    }
    addOwnAucs(table, cohorts, CohortOverview::adjustedAucs, one -> one);
    table.addAll(
        "Adjusted " + areaTitle(),
        estimators(),
        cohorts,
        one -> aligned(one, areas(one.adjusted())));
    table.addAll(
        "Flagged at " + Wording.percent(Calibration.USUAL) + ofFirst(),
        estimators(),
        cohorts,
        one -> aligned(one, percents(one)));
    table.print(out);
    if (cohorts.size() < digest.fitted()) {
      out.println();
      out.println("The tables have all " + Wording.count(digest.fitted(), "fitted cohort") + ".");
    }
  }

  private <T> void addOwnAucs(
      TextTable table,
      List<T> rows,
      Function<T, List<Double>> aucs,
      Function<T, CohortOverview> cohort) {
    List<Analysis> markers = request.study().procedure().markers();
    for (int m = 0; m < markers.size() && markers.size() > 1; m++) {
      int marker = m;
      table.addAll(
          "AUC of " + Wording.printable(markers.get(m).formula().marker()),
          estimators(),
          rows,
          row -> aligned(cohort.apply(row), ofMarker(aucs.apply(row), marker)));
    }
  }

  private static List<String> ofMarker(List<Double> pairs, int marker) {
    return IntStream.range(0, pairs.size() / 2)
        .mapToObj(e -> figure(pairs.get(2 * e + marker)))
        .toList();
  }

  /** Follows the title of a figure that a comparison gives for its first marker alone. */
  private String ofFirst() {
    return request.study().isComparison()
        ? " (" + Wording.printable(request.study().analysis().formula().marker()) + ")"
        : "";
  }

  private String areaTitle() {
    return request.study().isComparison() ? "AUC difference" : "AUC";
  }

  private List<String> areas(List<Estimate> areas) {
    boolean compared = request.study().isComparison();
    return areas.stream()
        .map(
            area ->
                describe(area, FitSummary::figure)
                    + (compared ? " " + Wording.pValue(area.pValue()) : ""))
        .toList();
  }

  private String byEstimator(String title, List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(e -> estimators().get(e) + " " + values.get(e))
        .collect(Collectors.joining(", ", title + ": ", "."));
  }

  private List<String> estimators() {
    return outcome.digest().overviews(CohortOverview.class).stream()
        .flatMap(cohort -> cohort.estimators().stream())
        .map(Estimator::name)
        .distinct()
        .toList();
  }

  /** With its limits, if it has any. */
  static String describe(Estimate estimate, DoubleFunction<String> format) {
    Bounds bounds = estimate.bounds();
    DoubleFunction<String> end = value -> Double.isInfinite(value) ? "open" : format.apply(value);
    return format.apply(estimate.value())
        + (bounds == null
            ? ""
            : " (" + end.apply(bounds.lower()) + ", " + end.apply(bounds.upper()) + ")");
  }

  static String figure(double value) {
    return Double.isNaN(value) ? "-" : Decimals.fixed(value, 3);
  }
}
