package io.robroc.estimator.kernel;

import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Vectors;
import io.robroc.estimator.Stored;
import io.robroc.sampling.Units;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** What is smoothed: values at covariates, each of which stands for some rows of one subject. */
final class Points implements Serializable {
  /** In ascending order of the values, so that a weighted median needs no sort. */
  private final Block sorted;

  private final double[] weights;
  private final int[] subjects;
  private final int[] byX;

  /** A reach is for no more subjects than this. Where they have several rows, they may be few. */
  private final double mostReached;

  /** The squares are the sums of those of the rows' weights. */
  Points(Block rows, double[] squares) {
    Block block =
        new Block(squares, new double[][] {rows.response(), rows.columns()[0]}, rows.roles());
    sorted = block.select(block.order());
    weights = sorted.weights();
    subjects = Units.numbers(sorted);
    byX = new Block(xs(), new double[0][]).order();
    double[] totals = totals(Vectors.ones(size()));
    mostReached =
        totals.length == size()
            ? Double.POSITIVE_INFINITY
            : Math.pow(Vectors.sum(totals), 2) / Vectors.dot(totals, totals) / 2;
  }

  /** Of a block whose one column is the covariate. */
  static Points of(Block rows) {
    return new Points(rows, rows.weigh(rows.weights().clone()));
  }

  static Points restore(Stored state, String name) {
    Block rows = new Block(state.packed(name), new double[][] {state.packed(name + "_at")});
    for (Role role : List.of(Role.WEIGHT, Role.SUBJECT)) {
      String key = name + "_" + Wording.label(role);
      rows = state.values().containsKey(key) ? rows.with(role, state.packed(key)) : rows;
    }
    return of(rows);
  }

  /** Adds them to a state, with the subjects by their numbers. */
  void putIn(Stored state, String name) {
    state.putPacked(name, values()).putPacked(name + "_at", xs());
    sorted
        .roles()
        .forEach(
            (role, own) ->
                state.putPacked(
                    name + "_" + Wording.label(role),
                    role == Role.SUBJECT
                        ? Arrays.stream(subjects).asDoubleStream().toArray()
                        : own));
  }

  Points withValues(IntToDoubleFunction value) {
    return new Points(
        new Block(
            IntStream.range(0, size()).mapToDouble(value).toArray(),
            new double[][] {xs()},
            sorted.roles()),
        sorted.response());
  }

  int size() {
    return sorted.size();
  }

  double[] xs() {
    return sorted.columns()[1];
  }

  double[] values() {
    return sorted.columns()[0];
  }

  double[] weights() {
    return weights;
  }

  int[] subjects() {
    return subjects;
  }

  /** The weighted sum of some values over each subject. */
  double[] totals(double[] each) {
    return Units.totals(subjects, sorted.weigh(each.clone()));
  }

  /**
   * How far from x the nearest points reach that tell as much as so many subjects of equal weight.
   */
  double reach(double x, int wanted) {
    double[] xs = xs();

    int above = Bisection.first(size(), k -> xs[byX[k]] >= x);
    int below = above - 1;
    Map<Integer, Double> passed = new HashMap<>();
    double total = 0;
    double squares = Double.MIN_NORMAL;
    double reach = 0;
    while (total * total / squares < Math.min(wanted, mostReached) - 1e-9
        && (below >= 0 || above < size())) {
      boolean down = above == size() || (below >= 0 && x - xs[byX[below]] < xs[byX[above]] - x);
      int next = byX[down ? below-- : above++];
      reach = Math.abs(xs[next] - x);
      total += weights[next];
      squares +=
          sorted.response()[next] + 2 * weights[next] * passed.getOrDefault(subjects[next], 0.0);
      passed.merge(subjects[next], weights[next], Double::sum);
    }
    return reach;
  }

  /** The unit of bandwidths: the covariate's interquartile range, or else its deviation. */
  double spread() {
    double range = xs()[byX[(3 * size() + 3) / 4 - 1]] - xs()[byX[(size() + 3) / 4 - 1]];
    return range > 0 ? range : new StandardDeviation().evaluate(xs());
  }

  double middleX() {
    return xs()[byX[size() / 2]];
  }

  /** The size of a typical value. */
  double magnitude() {
    return Math.max(Math.abs(values()[size() / 4]), Math.abs(values()[3 * size() / 4]));
  }

  /** Differences below this are the rounding of the values. */
  double rounding() {
    return 1e-13 * magnitude() + (magnitude() == 0 ? 1e-150 : 0);
  }
}
