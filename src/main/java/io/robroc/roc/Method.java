package io.robroc.roc;

import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.Rejection;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.regression.Efficiency;
import io.robroc.regression.Regression;
import io.robroc.regression.RegressionFit;
import io.robroc.settings.Decimals;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The estimators to compute, and their tuning. */
public record Method(
    List<Estimator> estimators,
    Efficiency efficiency,
    Rejection rejection,
    QuantileRule quantileRule,
    Method.ErrorModel errors)
    implements Serializable {
  /** What a curve takes the errors' distribution to be. */
  public enum ErrorModel {
    EMPIRICAL,
    NORMAL
  }

  public Method {
    estimators = estimators.stream().distinct().toList();
  }

  public static Method read(Settings settings, Efficiency usual) {
    return new Method(
        settings
            .find("estimator", Method::estimators)
            .orElse(List.of(Estimator.ROBUST, Estimator.CLASSICAL)),
        settings.find("efficiency", Efficiency::parse).orElse(usual),
        Rejection.read(settings),
        settings.choice("quantile", QuantileRule.INVERSE),
        settings.choice("errors", ErrorModel.EMPIRICAL));
  }

  private static List<Estimator> estimators(String text) {
    return Stream.of(text.split(",", -1))
        .map(name -> Settings.constant(name, Estimator.class))
        .toList();
  }

  /** The inverse of {@link #read}. */
  public Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>(rejection.settings());
    settings.put(
        "estimator", estimators.stream().map(Wording::label).collect(Collectors.joining(",")));
    settings.put("efficiency", Decimals.exact(efficiency.fraction()));
    settings.put("quantile", Wording.label(quantileRule));
    settings.put("errors", Wording.label(errors));
    return settings;
  }

  public Method only(Estimator estimator) {
    return new Method(List.of(estimator), efficiency, rejection, quantileRule, errors);
  }

  /** Fits one group by each estimator. Robust and hybrid share their regression. */
  public Map<Estimator, GroupFit> fit(Regression regression, Rows rows) {
    List<Supplier<Map<Estimator, GroupFit>>> parts = new ArrayList<>();
    if (estimators.contains(Estimator.ROBUST) || estimators.contains(Estimator.HYBRID)) {
      parts.add(() -> fitRobustly(regression.robust(efficiency), rows));
    }
    if (estimators.contains(Estimator.CLASSICAL)) {
      parts.add(() -> Map.of(Estimator.CLASSICAL, plain(regression.leastSquares(), rows)));
    }
    Map<Estimator, GroupFit> fits = new EnumMap<>(Estimator.class);
    rows.together(parts).forEach(fits::putAll);
    return fits;
  }

  private Map<Estimator, GroupFit> fitRobustly(RegressionFit fit, Rows rows) {
    if (!estimators.contains(Estimator.ROBUST)) {
      return Map.of(Estimator.HYBRID, plain(fit, rows));
    }
    GroupFit robust = new GroupFit(fit, rejection.apply(rows, fit::standardisedResiduals));
    return estimators.contains(Estimator.HYBRID)
        ? Map.of(
            Estimator.ROBUST,
            robust,
            Estimator.HYBRID,
            new GroupFit(fit, ResidualDistribution.plain(robust.residuals().tally())))
        : Map.of(Estimator.ROBUST, robust);
  }

  private static GroupFit plain(RegressionFit fit, Rows rows) {
    return new GroupFit(
        fit, ResidualDistribution.plain(rows.tally(fit::standardisedResiduals, ExactRegion.NONE)));
  }
}
