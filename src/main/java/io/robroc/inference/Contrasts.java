package io.robroc.inference;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.GroupModel;
import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.formula.Formula;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.LocationScale;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is zero if accuracy does not depend on the covariates: the departure from their mean, over
 * some rows of the data, of the gap between the groups in diseased scales and of the log ratio of
 * the scales. A term's contrast is its own part of the gap. A model that has no separate terms,
 * being nonlinear or having a scale formula, is tested by covariate, through the change when that
 * alone is taken from another row.
 *
 * @param probes the rows at which the contrasts are taken
 * @param names the overall test, and then each term or covariate; none without covariates
 */
record Contrasts(Block probes, List<String> names, boolean byTerm) implements Serializable {
  private static final int PROBES = 200;

  static Contrasts of(CohortModel model, Block rows) {
    Block common = rows.filter(row -> model.covers(rows, row) && !model.isExtrapolated(rows, row));
    int[] order = common.order();
    int count = Math.min(PROBES, order.length);
    Block probes =
        common.select(
            IntStream.range(0, count)
                .map(k -> order[(int) ((k + 0.5) * order.length / count)])
                .toArray());
    Formula formula = model.analysis().formula();
    boolean byTerm =
        formula.isLinear()
            && model.healthy().design().scaleTerms().isEmpty()
            && model.diseased().design().scaleTerms().isEmpty();
    Collection<String> parts =
        byTerm ? model.healthy().design().coefficientsByTerm().keySet() : formula.columns();
    return new Contrasts(
        probes,
        count < 2 || parts.isEmpty()
            ? List.of()
            : Stream.concat(Stream.of("overall"), parts.stream()).toList(),
        byTerm);
  }

  /** The values for each test are so many, and follow each other. */
  int length() {
    return 2 * probes.size();
  }

  /** NaN at a probe whose level the model lacks. */
  double[] values(CohortModel model, Estimator estimator) {
    double[] values = new double[names.size() * length()];
    double[] overall = names.isEmpty() ? values : accuracy(model, estimator, probes);
    for (int test = 0; test < names.size(); test++) {
      double[] contrast = overall;
      if (test > 0) {
        contrast =
            byTerm
                ? term(model, estimator, names.get(test))
                : Vectors.moved(overall, -1, accuracy(model, estimator, exchanged(test - 1)));
      }
      System.arraycopy(contrast, 0, values, test * length(), length());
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

  /** The sum of squares of each test's values, with each half taken about its mean. */
  double[] sizes(double[] values) {
    double[] sizes = new double[names.size()];
    for (int half = 0; half < 2 * sizes.length; half++) {
      double[] known =
          Arrays.stream(values, half * probes.size(), (half + 1) * probes.size())
              .filter(Double::isFinite)
              .toArray();
      double mean = Arrays.stream(known).average().orElse(0);
      for (double value : known) {
        sizes[half / 2] += (value - mean) * (value - mean);
      }
    }
    return sizes;
  }

  private double[] accuracy(CohortModel model, Estimator estimator, Block rows) {
    LocationScale[] healthy = model.healthy().locationScales(estimator, rows);
    LocationScale[] diseased = model.diseased().locationScales(estimator, rows);
    double[] values = new double[length()];
    for (int i = 0; i < healthy.length; i++) {
      values[i] = diseased[i].standardise(healthy[i].mean());
      values[healthy.length + i] = byTerm ? 0 : Math.log(healthy[i].scale() / diseased[i].scale());
    }
    return values;
  }

  private double[] term(CohortModel model, Estimator estimator, String name) {
    double[] values = new double[probes.size()];
    double unit = model.diseased().fit(estimator).regression().scale();
    for (Group group : Group.values()) {
      GroupModel own = model.group(group);
      double[][] columns = own.design().apply(probes).columns();
      double[] coefficients = own.fit(estimator).regression().coefficients();
      own.design().coefficientsByTerm().getOrDefault(name, new BitSet()).stream()
          .forEach(
              j ->
                  Vectors.addTo(
                      values,
                      (group == Group.HEALTHY ? 1 : -1) * coefficients[j] / unit,
                      columns[j]));
    }
    return Arrays.copyOf(values, length());
  }

  private Block exchanged(int covariate) {
    double[][] columns = probes.columns().clone();
    List<Double> values = new ArrayList<>(Arrays.stream(columns[covariate]).boxed().toList());
    Collections.shuffle(values, new Random(covariate));
    columns[covariate] = values.stream().mapToDouble(Double::doubleValue).toArray();
    return probes.withColumns(columns);
  }
}
