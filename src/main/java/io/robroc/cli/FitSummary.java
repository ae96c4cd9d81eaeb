package io.robroc.cli;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.inference.Area;
import io.robroc.inference.Inference;
import io.robroc.inference.Resampling;
import io.robroc.job.fit.CohortOverview;
import io.robroc.job.fit.FitDigest;
import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitRequest;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    CohortOverview first = digest.overviews().get(0);
    printModel(out, "", request.study().analysis(), first.transforms().get(0));
    Analysis against = request.study().against();
    if (against != null) {
      printModel(out, "against ", against, first.transforms().get(1));
    }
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
    if (resampling != null) {
      out.println(
          String.format(
              "Intervals: %s%%, %s, %s.",
              Decimals.brief(100 * resampling.level()),
              digest.overviews().stream()
                  .map(CohortOverview::intervals)
                  .distinct()
                  .collect(Collectors.joining(" or ")),
              Wording.count(resampling.draws(), "draw")));
    }
  }

  private void printModel(PrintWriter out, String lead, Analysis analysis, String chosen) {
    MarkerScale scale = analysis.scale();
    boolean showsChoice =
        scale.transform().equals(Transform.AUTO) && request.roles().by().isEmpty();
    String scaleText = analysis.formula().scaleText();
    out.println(
        String.format(
            "%s   (transform %s%s; positive %s the threshold)",
            Wording.printable(
                lead
                    + analysis.formula().text()
                    + (scaleText.isEmpty() ? "" : ", scale " + scaleText)),
            scale.transform().label(),
            showsChoice ? ": " + chosen : "",
            scale.direction() == Direction.HIGHER ? "above" : "below"));
  }

  private void printCohort(PrintWriter out, String used, CohortOverview cohort) {
    out.println(
        used + ": " + Wording.byGroup(cohort.rows().healthy(), cohort.rows().diseased()) + ".");
    ByGroup<Long> rejected = cohort.rejected();
    if (rejected != null) {
      out.println(
          String.format(
              "The %s fit rejected %s.",
              Estimator.leading(request.study().analysis().estimators()).name(),
              Wording.byGroup(rejected.healthy(), rejected.diseased())));
    }
    out.println();
    List<CohortOverview.Point> points = cohort.points();
    TextTable table = new TextTable();
    List<String> covariates = request.study().analysis().formula().columns();
    table.addAll("", covariates, points, CohortOverview.Point::covariates);
    table.addAll(areaTitle(), estimators(), points, point -> areas(point.areas()));
    if (request.study().against() == null) {
      table.addAll(
          "Threshold at FPF " + Decimals.exact(cohort.fpf()),
          estimators(),
          points,
          point ->
              point.thresholds().stream()
                  .map(value -> Double.isFinite(value) ? Decimals.significant(value) : "-")
                  .toList());
    }
    table.add("", "", points.stream().map(point -> point.extrapolated() ? "extrapolated" : ""));
    table.print(out);
    if (!covariates.isEmpty()) {
      out.println();
      out.println(byEstimator("Covariate-adjusted " + areaTitle(), areas(cohort.adjusted())));
    }
    if (!cohort.pValues().isEmpty() && request.study().against() == null) {
      out.println(
          byEstimator(
              "Test that accuracy does not depend on the covariates",
              cohort.pValues().stream().map(p -> "p = " + figure(p)).toList()));
    }
    if (points.size() < cohort.gridSize()) {
      out.println(
          String.format(
              "The %s table has all %s.",
              request.study().against() == null ? "summary" : "comparison",
              Wording.count(cohort.gridSize(), "grid point")));
    }
  }

  private void printCohorts(PrintWriter out, String used, FitDigest digest) {
    out.println(
        String.format(
            "%s; fitted %s of %s.",
            used,
            Decimals.grouped(digest.fitted()),
            Wording.count(digest.fitted() + digest.failed(), "cohort")));
    out.println();
    List<CohortOverview> cohorts = digest.overviews();
    List<String> groups = Stream.of(Group.values()).map(Wording::label).toList();
    TextTable table = new TextTable();
    table.addAll("", request.roles().by(), cohorts, CohortOverview::key);
    table.addAll("Rows", groups, cohorts, one -> one.rows().map(Decimals::grouped).both());
    if (cohorts.get(0).rejected() != null) {
      table.addAll(
          "Rejected",
          groups,
          cohorts,
          one -> requireNonNull(one.rejected()).map(Decimals::grouped).both());
    }
    table.addAll("Adjusted " + areaTitle(), estimators(), cohorts, one -> areas(one.adjusted()));
    table.print(out);
    if (cohorts.size() < digest.fitted()) {
      out.println();
      out.println("The tables have all " + Wording.count(digest.fitted(), "fitted cohort") + ".");
    }
  }

  private String areaTitle() {
    return request.study().against() == null ? "AUC" : "AUC difference";
  }

  private List<String> areas(List<Area> areas) {
    boolean compared = request.study().against() != null;
    return areas.stream()
        .map(
            area ->
                figure(area.value())
                    + interval(area.bounds())
                    + (compared ? " p = " + figure(area.pValue()) : ""))
        .toList();
  }

  private String byEstimator(String title, List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(e -> estimators().get(e) + " " + values.get(e))
        .collect(Collectors.joining(", ", title + ": ", "."));
  }

  private List<String> estimators() {
    return Estimators.names(request.study().analysis().estimators());
  }

  private static String interval(Inference.@Nullable Bounds bounds) {
    return bounds == null
        ? ""
        : " (" + figure(bounds.lower()) + ", " + figure(bounds.upper()) + ")";
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "-" : Decimals.fixed(value, 3);
  }
}
