package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.GroupSummary;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.estimator.Estimator;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import io.robroc.settings.Decimals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** Whether the marker separates a new cohort's groups as well as one estimator's fit says. */
record SeparationVerdict(CohortModel model, Estimator estimator) {
  /** The loss of AUC that a pass must rule out. Half of it fails, if chance does not explain it. */
  private static final double MARGIN = 0.1;

  /** The standard errors that chance explains: it gives more once in a hundred times. */
  private static final double CHANCE = 2.326;

  private static final int SAMPLE = 500;

  /**
   * The mean of the model's AUCs at the covariates of the new diseased. Its outliers are expected
   * again, and those on the side of the other group count as lost.
   */
  double expected(Rows diseased) {
    Block sample = diseased.without(Role.SUBJECT).sample(SAMPLE, model.analysis().seed());
    Block rows = leastFavourable(sample.select(sample.order()));
    double auc = meanAuc(rows);
    for (Group group : Group.values()) {
      auc *=
          1
              - model
                  .fit(estimator)
                  .residuals(group)
                  .map(
                      residuals ->
                          residuals.distribution().rejectedShare(group == Group.HEALTHY ? 1 : -1))
                  .orElse(0.0);
    }
    return auc;
  }

  /** The limits of the AUC that was found are at this level. */
  Verdict of(Validation.Share found, double expected, double level) {
    double own =
        (found.bounds().upper() - found.value()) / NormalLaw.INSTANCE.quantile((1 + level) / 2);
    double ofModel =
        Counting.areaVariance(ByGroup.of(group -> model.effectiveRows(estimator, group)), expected);
    double loss = expected - found.value();
    double least = Math.max(0.5, expected - MARGIN);
    boolean fell = loss > MARGIN / 2 && loss > CHANCE * Math.sqrt(own * own + ofModel);
    Verdict.Outcome outcome =
        fell ? Verdict.Outcome.FAILS : Verdict.judge(found.bounds(), new Bounds(least, 1));
    String figure =
        String.format(
            "Its %s AUC is %s (%s to %s) here, where the model expects %s",
            estimator.name(),
            area(found.value()),
            area(found.bounds().lower()),
            area(found.bounds().upper()),
            area(expected));
    String needed = "; a pass needs a lower limit of " + area(least) + ".";
    return new Verdict(
        outcome,
        switch (outcome) {
          case HOLDS -> "The marker still separates. " + figure + needed;
          case CANNOT_TELL ->
              "These rows cannot tell whether the marker still separates. " + figure + needed;
          case FAILS ->
              (fell || least > 0.5
                      ? "The marker separates clearly less well than in the model. "
                      : "The marker does worse than chance. ")
                  + figure
                  + ".";
        });
  }

  /**
   * A covariate that only the diseased have is not read, and gets the end or level with the least
   * AUC.
   */
  private Block leastFavourable(Block sample) {
    GroupSummary known = model.diseased().summary();
    IntFunction<DoubleStream> values =
        j ->
            model.covariates().get(j).isFactor()
                ? known.levels().get(j).stream().asDoubleStream()
                : DoubleStream.of(known.lowest(j), known.highest(j));
    int first = model.analysis().formula().ownColumns().size();
    double[][] columns = Arrays.copyOf(sample.columns(), model.covariates().size());
    for (int j = first; j < columns.length; j++) {
      columns[j] = Vectors.filled(sample.size(), values.apply(j).findFirst().orElseThrow());
    }
    Block rows = sample.withColumns(columns);
    for (int j = first; j < columns.length; j++) {
      double[] column = columns[j];
      Arrays.fill(
          column,
          values
              .apply(j)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      value -> {
                        Arrays.fill(column, value);
                        return meanAuc(rows);
                      }))
              .orElseThrow());
    }
    return rows;
  }

  private double meanAuc(Block all) {
    Block rows = all.filter(row -> model.covers(all, row));
    double[] aucs = model.fit(estimator).aucs(rows);
    Block defined = rows.withResponse(aucs).filter(row -> !Double.isNaN(aucs[row]));
    return Vectors.dot(defined.response(), defined.weights()) / Vectors.sum(defined.weights());
  }

  private static String area(double value) {
    return Double.isNaN(value) ? "unknown" : Decimals.fixed(value, 3);
  }
}
