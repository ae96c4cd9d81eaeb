package io.robroc.estimator.ordinal;

import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import java.io.Serializable;

/**
 * One group: {@code P(Y <= values[k] | x) = Phi(cuts[k] - slopes'x)}.
 *
 * @param cuts one fewer than the values
 * @param slopes one for each column of the design but the intercept; none if there is one value
 */
public record ProbitModel(
    Design design,
    double[] values,
    double[] cuts,
    double[] slopes,
    double logLikelihood,
    FittedRoc.Convergence end)
    implements Serializable {

  /** Absorbs rounding, so that a share of exactly 95% reaches the 0.95 quantile. */
  private static final double SLACK = 1e-12;

  public static ProbitModel restore(Design design, Stored state) {
    return new ProbitModel(
        design,
        state.packed("values"),
        state.packed("cuts"),
        state.numbers("coefficients"),
        state.get("log_likelihood", Number.class).doubleValue(),
        new FittedRoc.Convergence(
            state.get("converged", Boolean.class),
            state.get("iterations", Number.class).intValue()));
  }

  public Stored state() {
    return new Stored()
        .put("coefficients", slopes)
        .put("log_likelihood", logLikelihood)
        .put("converged", end.converged())
        .put("iterations", end.iterations())
        .putPacked("values", values)
        .putPacked("cuts", cuts);
  }

  /** {@code slopes'x} for each row of covariates; not finite where a term is undefined. */
  public double[] predictors(Block points) {
    double[][] columns = design.apply(points).columns();
    double[] predictors = new double[points.size()];
    for (int j = 0; j < slopes.length; j++) {
      Vectors.addTo(predictors, slopes[j], columns[j + 1]);
    }
    return predictors;
  }

  public WeightedEcdf distribution(double predictor) {
    return WeightedEcdf.ofCumulative(
        values, k -> k == cuts.length ? 1 : NormalLaw.INSTANCE.shareAbove(predictor - cuts[k]));
  }

  /** The chance of a marker beyond the smallest {@code count} values. */
  double shareAfter(int count, double predictor) {
    if (count == 0 || count == values.length) {
      return count == 0 ? 1 : 0;
    }
    return NormalLaw.INSTANCE.shareAbove(cuts[count - 1] - predictor);
  }

  /** The smallest value with {@code F >= Phi(score)}; infinite if the score is. */
  double quantile(double score, double predictor) {
    return Double.isInfinite(score)
        ? score
        : values[Bisection.first(cuts.length, k -> cuts[k] - predictor >= score - SLACK)];
  }
}
