package io.robroc.inference;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.FittedRoc;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What is zero if one estimator's accuracy does not depend on the covariates: the departure of its
 * {@link FittedRoc#accuracy} from the mean, over some rows of the data. A term's contrast is its
 * own part of that. A fit that has no separate terms is tested by covariate, through the change
 * when that alone is taken from another row.
 *
 * @param probes the rows at which the contrasts are taken
 * @param names the overall test, and then each term or covariate; none without covariates
 */
record Contrasts(
    Estimator estimator, Block probes, List<String> names, boolean byTerm, int measures)
    implements Serializable {
  private static final int PROBES = 200;

  /** For each estimator of the model. */
  static Map<Estimator, Contrasts> of(CohortModel model, Block rows) {
    Block common = rows.filter(row -> model.covers(rows, row) && !model.isExtrapolated(rows, row));
    int[] order = common.order();
    int count = Math.min(PROBES, order.length);
    Block probes =
        common.select(
            IntStream.range(0, count)
                .map(k -> order[(int) ((k + 0.5) * order.length / count)])
                .toArray());
    Map<Estimator, Contrasts> all = new HashMap<>();
    for (Estimator estimator : model.estimators()) {
      FittedRoc fit = model.fit(estimator);
      List<String> names =
          new ArrayList<>(fit.additiveTerms().orElse(model.analysis().formula().columns()));
      names.add(0, "overall");
      List<String> tests = count < 2 || names.size() == 1 ? List.of() : names;
      int measures = fit.accuracy(probes).size();
      all.put(
          estimator,
          new Contrasts(estimator, probes, tests, fit.additiveTerms().isPresent(), measures));
    }
    return all;
  }

  /** For each test and each measure, a value at each probe; NaN where the model lacks its level. */
  double[] values(CohortModel model) {
    FittedRoc fit = model.fit(estimator);
    int length = measures * probes.size();
    double[] values = new double[names.size() * length];
    double[] overall = names.isEmpty() ? values : joined(fit.accuracy(probes));
    for (int test = 0; test < names.size(); test++) {
      double[] contrast = overall;
      if (test > 0) {
        contrast =
            byTerm
                ? joined(fit.accuracyOfTerm(names.get(test), probes))
                : Vectors.moved(overall, -1, joined(fit.accuracy(exchanged(test - 1))));
      }
      System.arraycopy(contrast, 0, values, test * length, length);
    }
    for (int i = 0; i < probes.size(); i++) {
      if (!model.covers(probes, i)) {
        for (int k = i; k < values.length; k += probes.size()) {
          values[k] = Double.NaN;
        }
      }
    }
    return values;
  }

  /** The sum of squares of each test's values, with each measure taken about its mean. */
  double[] sizes(double[] values) {
    double[] sizes = new double[names.size()];
    for (int part = 0; part < measures * sizes.length; part++) {
      double[] known =
          Arrays.stream(values, part * probes.size(), (part + 1) * probes.size())
              .filter(Double::isFinite)
              .toArray();
      double mean = Arrays.stream(known).average().orElse(0);
      for (double value : known) {
        sizes[part / measures] += (value - mean) * (value - mean);
      }
    }
    return sizes;
  }

  /** A measure that a draw lacks is constant in it. */
  private double[] joined(List<double[]> each) {
    return Arrays.copyOf(
        each.stream().flatMapToDouble(Arrays::stream).toArray(), measures * probes.size());
  }

  private Block exchanged(int covariate) {
    double[][] columns = probes.columns().clone();
    List<Double> values = new ArrayList<>(Arrays.stream(columns[covariate]).boxed().toList());
    Collections.shuffle(values, new Random(covariate));
    columns[covariate] = values.stream().mapToDouble(Double::doubleValue).toArray();
    return probes.withColumns(columns);
  }
}
