package io.robroc.cli;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Decision;
import io.robroc.estimator.Estimator;
import io.robroc.job.fit.CohortOverview;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.settings.Decimals;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What {@code fit} prints of fixed thresholds, and of the best one. */
record AccuracySummary(Analysis analysis, CohortOverview cohort) {
  private static final int MAX_THRESHOLDS = 3;

  void print(PrintWriter out) {
    Decision decision = analysis.decision();
    if (decision.thresholds().length == 0 && !decision.hasCosts()) {
      return;
    }
    TextTable table =
        table(
            fixed ->
                fixed.figures().stream()
                    .map(each -> FitSummary.describe(each, FitSummary::figure)));
    if (decision.hasCosts()) {
      table.add(
          "Best",
          analysis.scale().direction() == Direction.HIGHER ? "above" : "below",
          cohort.points().stream()
              .map(point -> FitSummary.threshold(point.best(), analysis.markerLevels())));
    }
    print(out, "By the " + Estimator.leading(cohort.estimators()).name() + " fit:", table);
    ByGroup<Long> rejected = cohort.rejected();
    if (rejected != null
        && rejected.healthy() + rejected.diseased() > 0
        && decision.thresholds().length > 0) {
      print(
          out,
          "If the rejected rows are no errors, and count too:",
          table(
              fixed ->
                  CohortOverview.FIXED.stream()
                      .map(each -> FitSummary.figure(each.of(fixed.at().ofAllRows())))));
    }
  }

  private static void print(PrintWriter out, String title, TextTable table) {
    out.println(title);
    table.print(out);
    out.println();
  }

  private TextTable table(Function<CohortOverview.Fixed, Stream<String>> cells) {
    Decision decision = analysis.decision();
    TextTable table = new TextTable();
    table.addAll(
        "", analysis.formula().columns(), cohort.points(), CohortOverview.Point::covariates);
    int count = decision.hasPrevalence() ? 4 : 2;
    for (int k = 0; k < Math.min(MAX_THRESHOLDS, decision.thresholds().length); k++) {
      int index = k;
      double value = decision.thresholds()[k];
      table.addAll(
          StringUtils.capitalize(decision.side(analysis.scale().direction()))
              + " "
              + (analysis.markerLevels().isEmpty()
                  ? Decimals.exact(value)
                  : FitSummary.threshold(value, analysis.markerLevels())),
          List.of("sensitivity", "specificity", "PPV", "NPV").subList(0, count),
          cohort.points(),
          point -> cells.apply(point.accuracy().get(index)).toList());
    }
    return table;
  }
}
