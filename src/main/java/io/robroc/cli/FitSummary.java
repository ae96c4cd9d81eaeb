package io.robroc.cli;

import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.spark.FitDigest;
import io.robroc.spark.FitJob;
import io.robroc.spark.FitRequest;
import io.robroc.spark.Overview;
import io.robroc.text.Decimals;
import io.robroc.text.Wording;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a finished {@code fit} prints: its warnings, and a table that is the same on every run. */
record FitSummary(FitRequest request, FitJob.Outcome outcome) {

  void print(Console console) {
    FitDigest digest = outcome.digest();
    digest.warnings().forEach(notice -> console.warn(describe(notice, "")));
    digest.errors().forEach(notice -> console.warn(describe(notice, " was not fitted")));
    if (digest.unlistedProblems() > 0) {
      console.warn(
          Decimals.grouped(digest.unlistedProblems()) + " more are in the problems table.");
    }

    PrintWriter out = console.out();
    MarkerScale scale = request.analysis().scale();
    out.println(
        Wording.printable(request.analysis().formula().text())
            + "   (transform "
            + scale.transform().label()
            + "; positive "
            + (scale.direction() == Direction.HIGHER ? "above" : "below")
            + " the threshold)");
    String used =
        "Used "
            + Decimals.grouped(digest.rowsUsed())
            + " of "
            + Wording.count(outcome.rowsRead(), "row");
    if (request.roles().by().isEmpty()) {
      printCohort(out, used, digest.overviews().get(0));
    } else {
      printCohorts(out, used, digest);
    }
  }

  private String describe(FitDigest.Notice notice, String fate) {
    String cohort =
        notice.key().isEmpty() ? "" : request.roles().describe(notice.key()) + fate + ": ";
    return cohort + notice.problem().message();
  }

  private void printCohort(PrintWriter out, String used, Overview cohort) {
    out.println(used + ": " + byGroup(cohort.healthy(), cohort.diseased()) + ".");
    if (!cohort.rejected().isEmpty()) {
      out.println(
          "The robust fit rejected "
              + byGroup(cohort.rejected().get(0), cohort.rejected().get(1))
              + ".");
    }
    out.println();

    List<Overview.Point> points = cohort.points();
    TextTable table = new TextTable();
    List<String> covariates = request.analysis().formula().columns();
    addColumns(table, "", covariates, points, Overview.Point::covariates, text -> text);
    addColumns(table, "AUC", estimators(), points, Overview.Point::aucs, FitSummary::area);
    addColumns(
        table,
        "Threshold at FPF " + Decimals.exact(cohort.fpf()),
        estimators(),
        points,
        Overview.Point::thresholds,
        value -> value.isNaN() ? "-" : Decimals.significant(value));
    table.add("", "", points.stream().map(point -> point.extrapolated() ? "extrapolated" : ""));
    table.print(out);

    if (!covariates.isEmpty()) {
      out.println();
      out.println(
          IntStream.range(0, estimators().size())
              .mapToObj(e -> estimators().get(e) + " " + area(cohort.adjustedAucs().get(e)))
              .collect(Collectors.joining(", ", "Covariate-adjusted AUC: ", ".")));
    }
    if (points.size() < cohort.gridSize()) {
      out.println(
          "The summary table has all " + Wording.count(cohort.gridSize(), "grid point") + ".");
    }
  }

  private void printCohorts(PrintWriter out, String used, FitDigest digest) {
    out.println(
        used
            + "; fitted "
            + Decimals.grouped(digest.fitted())
            + " of "
            + Wording.count(digest.fitted() + digest.failed(), "cohort")
            + ".");
    out.println();

    List<Overview> cohorts = digest.overviews();
    List<String> groups = Stream.of(Group.values()).map(Wording::label).toList();
    TextTable table = new TextTable();
    addColumns(table, "", request.roles().by(), cohorts, Overview::key, text -> text);
    addColumns(
        table,
        "Rows",
        groups,
        cohorts,
        one -> List.of(one.healthy(), one.diseased()),
        Decimals::grouped);
    if (!cohorts.get(0).rejected().isEmpty()) {
      addColumns(table, "Rejected", groups, cohorts, Overview::rejected, Decimals::grouped);
    }
    addColumns(
        table, "Adjusted AUC", estimators(), cohorts, Overview::adjustedAucs, FitSummary::area);
    table.print(out);
    if (cohorts.size() < digest.fitted()) {
      out.println();
      out.println("The tables have all " + Wording.count(digest.fitted(), "fitted cohort") + ".");
    }
  }

  private static <R, V> void addColumns(
      TextTable table,
      String group,
      List<String> titles,
      List<R> rows,
      Function<R, List<V>> values,
      Function<V, String> format) {
    for (int j = 0; j < titles.size(); j++) {
      int index = j;
      table.add(
          group, titles.get(j), rows.stream().map(values).map(row -> format.apply(row.get(index))));
    }
  }

  private List<String> estimators() {
    return request.analysis().method().estimators().stream().map(Wording::label).toList();
  }

  private static String byGroup(long healthy, long diseased) {
    return Decimals.grouped(healthy) + " healthy and " + Decimals.grouped(diseased) + " diseased";
  }

  private static String area(double auc) {
    return Double.isNaN(auc) ? "-" : Decimals.fixed(auc, 3);
  }
}
