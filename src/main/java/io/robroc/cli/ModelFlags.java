package io.robroc.cli;

import io.robroc.analysis.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what to fit and report. {@link Analysis#read} reads them by name. */
@SuppressWarnings("UnusedVariable")
final class ModelFlags {
  @Option(
      names = "--formula",
      order = 2,
      paramLabel = "FORMULA",
      description = "Required. In R's notation, such as 'marker ~ age * sex'.")
  private @Nullable String formula;

  @Option(
      names = "--start",
      order = 6,
      paramLabel = "NAME=VALUE,...",
      description =
          "Makes the formula nonlinear in these parameters, as in 'marker ~ a * exp(b * age)' with"
              + " a=1,b=0.")
  private @Nullable String start;

  @Option(
      names = "--direction",
      order = 7,
      paramLabel = "WAY",
      description = "Which way disease moves the marker: higher (default) or lower.")
  private @Nullable String direction;

  @Option(
      names = "--transform",
      order = 8,
      paramLabel = "NAME",
      description = "Scale for the fit: none (default), auto, log, sqrt or power:L.")
  private @Nullable String transform;

  @Option(
      names = "--estimator",
      order = 9,
      paramLabel = "NAMES",
      description = "Any of robust, classical and hybrid. Default: robust,classical.")
  private @Nullable String estimator;

  @Option(
      names = "--fpf",
      order = 11,
      paramLabel = "VALUES",
      description = "False positive fractions: a list or a range. Default: 0.01:0.99:0.01.")
  private @Nullable String fpf;

  @Option(
      names = "--tpf",
      order = 12,
      paramLabel = "VALUES",
      description = "Sensitivities to find thresholds for, such as 0.9,0.95.")
  private @Nullable String tpf;

  @Option(
      names = "--partial-auc",
      order = 13,
      paramLabel = "PART",
      description = "Also the area over part of the curve: fpf:0.2 or tpf:0.8.")
  private @Nullable String partialAuc;

  @Option(
      names = "--efficiency",
      order = 40,
      paramLabel = "E",
      description =
          "Efficiency of the robust fit: 0.85, 0.9 or 0.95. Default: 0.95, or 0.9 if nonlinear.")
  private @Nullable String efficiency;

  @Option(
      names = "--eta",
      order = 41,
      paramLabel = "T",
      description = "No residual below this many scales is rejected. Default: 2.5.")
  private @Nullable String eta;

  @Option(
      names = "--weights",
      order = 42,
      paramLabel = "KIND",
      description = "Weights inside the cut-off: hard (default) or bisquare.")
  private @Nullable String weights;

  @Option(
      names = "--quantile",
      order = 43,
      paramLabel = "RULE",
      description = "Quantile rule: inverse (default) or midpoint.")
  private @Nullable String quantile;

  @Option(
      names = "--scale-formula",
      order = 30,
      paramLabel = "FORMULA",
      description = "Lets the log of the spread follow covariates, as in '~ age'.")
  private @Nullable String scaleFormula;

  @Option(
      names = "--tails",
      order = 31,
      paramLabel = "WAY",
      description = "One cut-off for both tails (default), or separate ones for skewed errors.")
  private @Nullable String tails;

  @Option(
      names = "--reference",
      order = 32,
      paramLabel = "NAME",
      description = "What the cut-off expects of the tails: normal (default) or t:DF.")
  private @Nullable String reference;

  @Option(
      names = "--errors",
      order = 33,
      paramLabel = "KIND",
      description = "The curve takes the errors as empirical (default) or normal.")
  private @Nullable String errors;
}
