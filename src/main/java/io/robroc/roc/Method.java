package io.robroc.roc;

import io.robroc.regression.Efficiency;
import io.robroc.regression.Regression;
import io.robroc.regression.RegressionFit;
import io.robroc.residuals.AdaptiveCutoff;
import io.robroc.residuals.QuantileRule;
import io.robroc.residuals.ResidualDistribution;
import io.robroc.residuals.Weighting;
import io.robroc.rows.Focus;
import io.robroc.rows.Rows;
import io.robroc.rows.Tally;
import io.robroc.text.Decimals;
import io.robroc.text.Settings;
import io.robroc.text.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  private static final double DEFAULT_ETA = 2.5;

  public Method {
    estimators = estimators.stream().distinct().toList();
  }

  public static Method read(Settings settings, Efficiency usual) {
    return new Method(
        settings
            .find("estimator", Method::estimators)
            .orElse(List.of(Estimator.ROBUST, Estimator.CLASSICAL)),
        settings.find("efficiency", Efficiency::parse).orElse(usual),
        settings
            .find("eta", Settings.number(eta -> eta > 0, "a positive number"))
            .orElse(DEFAULT_ETA),
        settings.choice("weights", Weighting.HARD),
        settings.choice("quantile", QuantileRule.INVERSE));
  }

  private static List<Estimator> estimators(String text) {
    return Stream.of(text.split(",", -1))
        .map(name -> Settings.constant(name, Estimator.class))
        .toList();
  }

  /** The inverse of {@link #read}. */
  public Map<String, String> settings() {
    return Map.of(
        "estimator", estimators.stream().map(Wording::label).collect(Collectors.joining(",")),
        "efficiency", Decimals.exact(efficiency.fraction()),
        "eta", Decimals.exact(eta),
        "weights", Wording.label(weighting),
        "quantile", Wording.label(quantileRule));
  }

  public Method only(Estimator estimator) {
    return new Method(List.of(estimator), efficiency, eta, weighting, quantileRule);
  }

  /** Fits one group by each estimator. Robust and hybrid share their regression. */
  public Map<Estimator, GroupFit> fit(Regression regression, Rows rows) {
    List<Supplier<Map<Estimator, GroupFit>>> parts = new ArrayList<>();
    if (estimators.contains(Estimator.ROBUST) || estimators.contains(Estimator.HYBRID)) {
      parts.add(() -> fitRobustly(regression.robust(efficiency), rows));
    }
    if (estimators.contains(Estimator.CLASSICAL)) {
      parts.add(
          () -> {
            RegressionFit fit = regression.leastSquares();
            return Map.of(
                Estimator.CLASSICAL,
                new GroupFit(
                    fit,
                    ResidualDistribution.plain(
                        rows.tally(fit::standardisedResiduals, Focus.NONE))));
          });
    }
    Map<Estimator, GroupFit> fits = new EnumMap<>(Estimator.class);
    rows.together(parts).forEach(fits::putAll);
    return fits;
  }

  private Map<Estimator, GroupFit> fitRobustly(RegressionFit fit, Rows rows) {
    Tally residuals = rows.tally(fit::standardisedResiduals, AdaptiveCutoff.focus(eta));
    Map<Estimator, GroupFit> fits = new EnumMap<>(Estimator.class);
    if (estimators.contains(Estimator.ROBUST)) {
      fits.put(
          Estimator.ROBUST,
          new GroupFit(fit, ResidualDistribution.adaptive(residuals, eta, weighting)));
    }
    if (estimators.contains(Estimator.HYBRID)) {
      fits.put(Estimator.HYBRID, new GroupFit(fit, ResidualDistribution.plain(residuals)));
    }
    return fits;
  }
}
