package io.robroc.cli;

import io.robroc.analysis.Analysis;
import io.robroc.job.fit.FitDigest;
import io.robroc.job.fit.FitJob;
import io.robroc.job.fit.FitRequest;
import io.robroc.job.fit.LimitsOverview;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.List;

/** What a finished {@code reference} prints. */
record ReferenceSummary(FitRequest request, FitJob.Outcome outcome) {

  void print(Console console) {
    console.describe(outcome.detected());
    FitDigest digest = outcome.digest();
    digest.messages(request.roles(), Problem::message).forEach(console::warn);
    PrintWriter out = console.out();
    List<LimitsOverview> cohorts = digest.overviews(LimitsOverview.class);
    Analysis analysis = request.study().analysis();
    boolean several = !request.roles().by().isEmpty();
    out.println(
        Wording.printable(analysis.formula().text())
            + (analysis.isAuto()
                ? ""
                : "   (transform "
                    + (several ? analysis.scale() : cohorts.get(0).scale()).label()
                    + ")"));
    FitSummary.printChoices(out, request, cohorts.get(0).choices());
    out.print(
        "Used "
            + Decimals.grouped(digest.rowsUsed())
            + " of "
            + Wording.count(outcome.rowsRead(), "row"));
    if (several) {
      out.printf(
          "; fitted %s of %s.%n%n",
          Decimals.grouped(digest.fitted()),
          Wording.count(digest.fitted() + digest.failed(), "cohort"));
      TextTable table = new TextTable();
      table.addAll("", request.roles().by(), cohorts, LimitsOverview::key);
      table.addAll(
          "",
          List.of("estimator", "rows", "rejected", "outside"),
          cohorts,
          one ->
              List.of(
                  one.estimator().name(),
                  Decimals.grouped(one.rows()),
                  Decimals.grouped(one.rejected()),
                  Wording.percent(one.outside())));
      table.print(out);
      out.printf("%nThe limits table has the limits of each cohort.%n");
    } else {
      printLimits(out, cohorts.get(0), analysis);
    }
  }

  private void printLimits(PrintWriter out, LimitsOverview cohort, Analysis analysis) {
    out.printf(
        ". The %s fit rejected %s.%n%n",
        cohort.estimator().name(), Decimals.grouped(cohort.rejected()));
    TextTable table = new TextTable();
    table.addAll(
        "", analysis.formula().columns(), cohort.points(), LimitsOverview.Point::covariates);
    table.addAll(
        "Centile",
        List.of(analysis.centiles().text().split(",", -1)),
        cohort.points(),
        point ->
            point.limits().stream()
                .map(
                    limit ->
                        FitSummary.describe(
                            limit,
                            value ->
                                cohort
                                    .measured()
                                    .beyond(value)
                                    .orElse(FitSummary.threshold(value, analysis.markerLevels()))))
                .toList());
    table.add(
        "", "", cohort.points().stream().map(point -> point.extrapolated() ? "extrapolated" : ""));
    table.print(out);
    out.printf(
        "%nOf all %s, %s lie outside the limits.%n",
        cohort.calibrated(), Wording.percent(cohort.outside()));
    out.println(
        "Intervals: "
            + Wording.percent(request.study().resampling().level())
            + ", "
            + cohort.intervals()
            + ".");
    if (cohort.points().size() < cohort.gridSize()) {
      out.println(
          "The limits table has all " + Wording.count(cohort.gridSize(), "grid point") + ".");
    }
  }
}
