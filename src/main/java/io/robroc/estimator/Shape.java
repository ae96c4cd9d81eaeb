package io.robroc.estimator;

import io.robroc.data.Accumulator;
import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.data.Vectors;
import io.robroc.distribution.BlendedLaw;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.SmoothLaw;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.sampling.DesignEffect;
import io.robroc.settings.NumberList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group's errors as a covariate changes. At each of its deciles the kept residuals are weighted
 * by a Gaussian kernel in its rank. Between deciles their quantiles are joined by lines, so no two
 * cross.
 *
 * @param tables those of a {@link BlendedLaw}, at each of the places
 * @param share the least part of the rows that a table rests on
 */
record Shape(int covariate, double[] places, double[][] tables, double share)
    implements Serializable {
  private static final double[] DECILES = NumberList.parse("0:1:0.1");

  /** Of more residuals, each is moved to the nearest of so many quantiles. */
  private static final int MOST_CELLS = 2000;

  static Shape of(Rows rows, int covariate, Residuals fit, boolean smooth) {
    Tally values = rows.tally(block -> block.columns()[covariate], ExactRegion.quantiles(DECILES));
    double[] places = Arrays.stream(DECILES).map(values::quantile).sorted().distinct().toArray();
    WeightedEcdf law = WeightedEcdf.of(values, value -> 1);
    double[] ranks = Arrays.stream(places).map(place -> 1 - law.midShareAbove(place, 0)).toArray();
    WeightedEcdf kept = fit.distribution().weighted();
    double[] cells =
        kept.size() <= MOST_CELLS
            ? kept.values()
            : IntStream.rangeClosed(0, MOST_CELLS)
                .mapToDouble(
                    k ->
                        kept.quantile(
                            NormalLaw.INSTANCE.shareAbove(5 - 10.0 * k / MOST_CELLS),
                            QuantileRule.INVERSE))
                .distinct()
                .toArray();
    double independent = (double) rows.count() / DesignEffect.ofShares(rows);
    Plan plan =
        new Plan(covariate, places, ranks, cells, 0.35 * Math.pow(independent / 400, -0.2), fit);
    Masses all = rows.fold(() -> new Masses(plan));
    double[] effective =
        IntStream.range(0, places.length)
            .mapToDouble(k -> Math.pow(Vectors.sum(all.masses[k]), 2) / all.squares[k])
            .toArray();
    return new Shape(
        covariate,
        places,
        IntStream.range(0, places.length)
            .mapToObj(k -> table(cells, all.masses[k], effective[k], smooth))
            .toArray(double[][]::new),
        Math.min(
            1,
            Arrays.stream(effective).min().orElseThrow()
                / fit.distribution().tally().effectiveRows()));
  }

  /**
   * With equal weights the k-th of n residuals stands at {@code k / (n + 1)}, so new rows pass it
   * at their nominal rate.
   */
  private static double[] table(double[] cells, double[] masses, double rows, boolean smooth) {
    if (smooth) {
      SmoothLaw law =
          new SmoothLaw(
              WeightedEcdf.of(new Tally(cells, new long[cells.length], masses), cell -> 1), rows);
      return BlendedLaw.table(
          probability ->
              law.quantile(Math.max(1e-7, Math.min(1 - 1e-7, probability)), QuantileRule.INVERSE));
    }
    double total = Vectors.sum(masses);
    double[] positions = masses.clone();
    Arrays.parallelPrefix(positions, Double::sum);
    Arrays.setAll(
        positions, i -> (rows * (positions[i] - masses[i] / 2) / total + 0.5) / (rows + 1));
    return BlendedLaw.table(
        probability -> Vectors.interpolate(positions, i -> cells[i], probability));
  }

  static Shape restore(int covariate, Stored state) {
    double[] all = state.packed("shape_quantiles");
    double[] places = state.numbers("shape_at");
    return new Shape(
        covariate,
        places,
        IntStream.range(0, places.length)
            .mapToObj(
                k -> Arrays.copyOfRange(all, k * BlendedLaw.NODES, (k + 1) * BlendedLaw.NODES))
            .toArray(double[][]::new),
        state.number("shape_share", 1));
  }

  Stored addTo(Stored state) {
    return state
        .put("shape_at", places)
        .put("shape_share", share)
        .putPacked("shape_quantiles", Stream.of(tables).flatMapToDouble(Arrays::stream).toArray());
  }

  BlendedLaw at(Block points, int row) {
    double position = Vectors.interpolate(places, k -> k, points.columns()[covariate][row]);
    int below = (int) position;
    return new BlendedLaw(
        tables[below], tables[Math.min(below + 1, places.length - 1)], position - below);
  }

  private record Plan(
      int covariate,
      double[] places,
      double[] ranks,
      double[] cells,
      double bandwidth,
      Residuals fit)
      implements Serializable {
    int cell(double residual) {
      return Bisection.first(cells.length - 1, k -> residual <= cells[k] / 2 + cells[k + 1] / 2);
    }
  }

  /** For each place, the weight in each cell, and the sum of the rows' squared weights. */
  private static final class Masses implements Accumulator<Masses> {
    private final transient Plan plan;
    private final double[][] masses;
    private final double[] squares;

    Masses(Plan plan) {
      this.plan = plan;
      masses = new double[plan.places.length][plan.cells.length];
      squares = new double[masses.length];
    }

    @Override
    public void add(Block block) {
      double[] residuals = plan.fit.of(block);
      double[] weights = block.weights();
      for (int row = 0; row < residuals.length; row++) {
        double weight = weights[row] * plan.fit.distribution().weight(residuals[row]);
        double rank =
            Vectors.interpolate(
                plan.places, k -> plan.ranks[k], block.columns()[plan.covariate][row]);
        int cell = plan.cell(residuals[row]);
        for (int k = 0; k < masses.length && weight > 0; k++) {
          double distance = (rank - plan.ranks[k]) / plan.bandwidth;
          double mass = weight * Math.exp(-distance * distance / 2);
          masses[k][cell] += mass;
          squares[k] += mass * mass;
        }
      }
    }

    @Override
    public void merge(Masses other) {
      Vectors.addTo(squares, 1, other.squares);
      IntStream.range(0, masses.length).forEach(k -> Vectors.addTo(masses[k], 1, other.masses[k]));
    }
  }
}
