package io.robroc.cli;

import io.robroc.regression.Efficiency;
import io.robroc.residuals.QuantileRule;
import io.robroc.residuals.Weighting;
import io.robroc.roc.Estimator;
import io.robroc.roc.Method;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that choose and tune the estimators. */
final class MethodFlags {

  @Option(
      names = "--estimator",
      order = 8,
      paramLabel = "NAMES",
      description = "Any of robust, classical and hybrid. Default: robust,classical.")
  private String estimator = "robust,classical";

  @Option(
      names = "--efficiency",
      order = 20,
      paramLabel = "E",
      description = "Efficiency of the robust fit: 0.85, 0.9 or 0.95 (default).")
  private String efficiency = "0.95";

  @Option(
      names = "--eta",
      order = 21,
      paramLabel = "T",
      description = "No residual below this many scales is rejected. Default: 2.5.")
  private double eta = Method.DEFAULT_ETA;

  @Option(
      names = "--weights",
      order = 22,
      paramLabel = "KIND",
      description = "Weights inside the cut-off: hard (default) or bisquare.")
  private String weights = "hard";

  @Option(
      names = "--quantile",
      order = 23,
      paramLabel = "RULE",
      description = "Quantile rule: inverse (default) or midpoint.")
  private String quantile = "inverse";

  Method read() {
    return new Method(
        Stream.of(estimator.split(",", -1))
            .map(name -> Arguments.choice("--estimator", name, Estimator.class))
            .toList(),
        Arguments.read("--efficiency", efficiency, Efficiency::parse),
        eta,
        Arguments.choice("--weights", weights, Weighting.class),
        Arguments.choice("--quantile", quantile, QuantileRule.class));
  }
}
