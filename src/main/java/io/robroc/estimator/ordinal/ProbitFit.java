package io.robroc.estimator.ordinal;

import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.estimator.FittedRoc;
import io.robroc.formula.Design;
import io.robroc.regression.LinearRegression;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Maximises the likelihood of a {@link ProbitModel}, which is concave, by Newton's method. */
public final class ProbitFit {
  private static final int MAX_STEPS = 100;
  private static final int MAX_HALVINGS = 30;
  private static final int SAMPLE = 200;

  /** A step that promises less than this in log likelihood is the last. */
  private static final double LAST_GAIN = 1e-9;

  /**
   * Near a maximum each step's gain is the square of the one before. It shrinks only by a constant
   * factor where a slope runs off to infinity, because the covariates separate the values.
   */
  private static final double QUADRATIC = 0.05;

  private final Rows rows;
  private double[] cuts;
  private double[] slopes;
  private ProbitEquations equations;

  private ProbitFit(Rows rows, double[] cuts, int width) {
    this.rows = rows;
    this.cuts = cuts;
    slopes = new double[width];
    equations = pass(rows, cuts, slopes);
  }

  /** Fits rows with the marker on the working scale, and a column for each covariate. */
  public static ProbitModel of(Design design, Rows markers, long seed) {
    Rows terms = markers.map(design::apply);
    // For its checks of the number of rows and of collinear terms.
    LinearRegression.of(terms, design.terms(), true, seed);
    Tally tally = markers.tally(Block::response, ExactRegion.NONE);
    double[] values = Arrays.stream(tally.values()).map(value -> value + 0.0).toArray();
    if (values.length == 1) {
      return new ProbitModel(
          design, values, new double[0], new double[0], 0, new FittedRoc.Convergence(true, 0));
    }
    // Centred, so that a column such as a calendar year costs no digits.
    double[] centres =
        Stream.of(terms.sample(SAMPLE, seed).columns())
            .skip(1)
            .mapToDouble(column -> Tally.of(column).median())
            .toArray();
    ProbitFit fit =
        new ProbitFit(
            terms.map(new Categories(values, centres)), empiricalCuts(tally), centres.length);
    FittedRoc.Convergence end =
        centres.length == 0 ? new FittedRoc.Convergence(true, 0) : fit.climb();
    double offset = Vectors.dot(fit.slopes, centres);
    return new ProbitModel(
        design,
        values,
        Arrays.stream(fit.cuts).map(cut -> cut + offset).toArray(),
        fit.slopes,
        fit.equations.logLikelihood(),
        end);
  }

  private FittedRoc.Convergence climb() {
    double before = Double.POSITIVE_INFINITY;
    for (int count = 1; count <= MAX_STEPS; count++) {
      Optional<ProbitEquations.Step> step = equations.step();
      if (step.isEmpty() || !move(step.get())) {
        return new FittedRoc.Convergence(false, count);
      }
      double gain = step.get().gain();
      if (gain < LAST_GAIN) {
        return new FittedRoc.Convergence(gain < QUADRATIC * before, count);
      }
      before = gain;
    }
    return new FittedRoc.Convergence(false, MAX_STEPS);
  }

  private boolean move(ProbitEquations.Step step) {
    double least = equations.logLikelihood() * (1 + 1e-12);
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double length = Math.scalb(1.0, -halvings);
      double[] newCuts = Vectors.moved(cuts, length, step.cuts());
      double[] newSlopes = Vectors.moved(slopes, length, step.slopes());
      ProbitEquations there = pass(rows, newCuts, newSlopes);
      // Cuts out of order give NaN.
      if (there.logLikelihood() >= least) {
        cuts = newCuts;
        slopes = newSlopes;
        equations = there;
        return true;
      }
    }
    return false;
  }

  private static ProbitEquations pass(Rows rows, double[] cuts, double[] slopes) {
    return rows.fold(() -> new ProbitEquations(cuts, slopes));
  }

  private static double[] empiricalCuts(Tally tally) {
    double[] cuts = new double[tally.size() - 1];
    double total = tally.totalMass();
    double passed = 0;
    for (int k = 0; k < cuts.length; k++) {
      passed += tally.mass(k);
      cuts[k] = NormalLaw.INSTANCE.quantile(passed / total);
    }
    return cuts;
  }

  /** Gives each row the index of its value, and centred columns without the intercept. */
  private record Categories(double[] values, double[] centres) implements Rows.Mapping {
    @Override
    public Block apply(Block terms) {
      double[] categories = new double[terms.size()];
      // A summary of very many values lacks some, and they go to the next one up.
      Arrays.setAll(
          categories,
          i -> Bisection.first(values.length - 1, k -> values[k] >= terms.response()[i]));
      double[][] columns = new double[centres.length][];
      Arrays.setAll(
          columns, j -> Vectors.moved(terms.columns()[j + 1], -centres[j], terms.columns()[0]));
      return new Block(categories, columns, terms.roles());
    }
  }
}
