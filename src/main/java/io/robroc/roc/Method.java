package io.robroc.roc;

import io.robroc.problem.InputException;
import io.robroc.regression.Efficiency;
import io.robroc.regression.Regression;
import io.robroc.regression.RegressionFit;
import io.robroc.residuals.QuantileRule;
import io.robroc.residuals.ResidualDistribution;
import io.robroc.residuals.Weighting;
import io.robroc.rows.Rows;
import io.robroc.rows.Tally;
import io.robroc.text.Decimals;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The estimators to compute, and their tuning.
 *
 * @param eta no residual smaller than this, in scales, is ever the cut-off
 */
public record Method(
    List<Estimator> estimators,
    Efficiency efficiency,
    double eta,
    Weighting weighting,
    QuantileRule quantileRule)
    implements Serializable {

  public static final double DEFAULT_ETA = 2.5;

  public Method {
    estimators = estimators.stream().distinct().toList();
    if (estimators.isEmpty()) {
      throw InputException.usage("--estimator is empty. Name robust, classical or hybrid.");
    }
    if (!(eta > 0 && Double.isFinite(eta))) {
      throw InputException.usage(
          "--eta " + Decimals.exact(eta) + " is not a positive number. The default is 2.5.");
    }
  }

  /** Fits one group by each estimator. Robust and hybrid share their regression. */
  public Map<Estimator, GroupFit> fit(Regression regression, Rows rows) {
    Map<Estimator, GroupFit> fits = new EnumMap<>(Estimator.class);
    if (estimators.contains(Estimator.ROBUST) || estimators.contains(Estimator.HYBRID)) {
      RegressionFit fit = regression.robust(efficiency);
      Tally residuals = rows.tally(fit::standardisedResiduals);
      if (estimators.contains(Estimator.ROBUST)) {
        fits.put(
            Estimator.ROBUST,
            new GroupFit(fit, ResidualDistribution.adaptive(residuals, eta, weighting)));
      }
      if (estimators.contains(Estimator.HYBRID)) {
        fits.put(Estimator.HYBRID, new GroupFit(fit, ResidualDistribution.plain(residuals)));
      }
    }
    if (estimators.contains(Estimator.CLASSICAL)) {
      RegressionFit fit = regression.leastSquares();
      Tally residuals = rows.tally(fit::standardisedResiduals);
      fits.put(Estimator.CLASSICAL, new GroupFit(fit, ResidualDistribution.plain(residuals)));
    }
    return fits;
  }
}
