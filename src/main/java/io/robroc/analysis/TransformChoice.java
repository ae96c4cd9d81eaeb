package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.Rejection;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.estimator.ResidualSettings;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.regression.Efficiency;
import io.robroc.regression.Regression;
import io.robroc.regression.RegressionFit;
import io.robroc.roc.Direction;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Chooses one power, with its shift, for both groups. It starts from the power whose kept robust
 * residuals lie closest to normal quantiles. It then takes the power of highest Box-Cox likelihood
 * on the rows within 3.5 scales, until that stays. Trimming on the marker's own scale first would
 * cut off the very tail that calls for a transform.
 */
public final class TransformChoice {
  private static final List<Transform> POWERS =
      Stream.of("none", "sqrt", "log", "power:-0.5", "power:-1", "power:-2", "power:2")
          .map(Transform::parse)
          .toList();

  private static final int SAMPLE = 5000;
  private static final double WITHIN = 3.5;

  /**
   * The 0.99 quantile of chi-square(1): by this much twice the log likelihood must beat the first.
   */
  private static final double CLEAR = 6.635;

  private static final double[] PROBABILITIES =
      IntStream.range(0, 100).mapToDouble(k -> (k + 0.5) / 100).toArray();
  private static final double[] SCORES =
      Arrays.stream(PROBABILITIES).map(NormalLaw.INSTANCE::quantile).toArray();

  private final Analysis analysis;
  private final List<Covariate> covariates;
  private final List<Block> groups;
  private final long seed;

  private TransformChoice(
      Analysis analysis, List<Covariate> covariates, List<Block> groups, long seed) {
    this.analysis = analysis;
    this.covariates = covariates;
    this.groups = groups;
    this.seed = seed;
  }

  /**
   * Resolves {@code --transform auto}: to none where a marker is not positive. Large groups are
   * judged by a sample.
   */
  public static Analysis settle(
      Analysis analysis, List<Covariate> covariates, List<Rows> groups, long seed) {
    MarkerScale asked = analysis.scale();
    if (!asked.transform().equals(Transform.AUTO)) {
      return analysis;
    }
    List<Block> samples = new ArrayList<>();
    for (Rows rows : groups) {
      GroupSummary summary = rows.fold(() -> new GroupSummary(covariates));
      if (!takesAnyPower(
          summary.lowestResponse() + asked.shift(), summary.highestResponse() + asked.shift())) {
        return analysis.with(asked.with(Transform.NONE));
      }
      samples.add(rows.sample(SAMPLE, seed));
    }
    return analysis.with(
        among(POWERS.stream().map(asked::with).toList(), analysis, covariates, samples, seed)
            .orElse(asked.with(Transform.NONE)));
  }

  /** Whether markers in this range are positive, and no power of them overflows. */
  public static boolean takesAnyPower(double lowest, double highest) {
    return lowest > 1e-150 && highest < 1e150;
  }

  /**
   * The first of some scales, unless another is clearly better; empty if the formula can be fitted
   * on none.
   */
  public static Optional<MarkerScale> among(
      List<MarkerScale> scales,
      Analysis analysis,
      List<Covariate> covariates,
      List<Block> groups,
      long seed) {
    return new TransformChoice(analysis, covariates, groups, seed).choose(scales);
  }

  private Optional<MarkerScale> choose(List<MarkerScale> scales) {
    Efficiency efficiency = analysis.settings().get(ResidualSettings.EFFICIENCY);
    Map<MarkerScale, List<Trial>> fits = new LinkedHashMap<>();
    scales.forEach(
        scale ->
            fit(scale, groups, regression -> regression.robust(efficiency))
                .ifPresent(models -> fits.put(scale, models)));
    if (fits.isEmpty()) {
      return Optional.empty();
    }
    MarkerScale current =
        Collections.min(
            fits.keySet(),
            Comparator.comparingDouble(scale -> distance(requireNonNull(fits.get(scale)))));
    Map<MarkerScale, Double> likelihoods = new LinkedHashMap<>();
    Set<MarkerScale> tried = new HashSet<>();
    while (tried.add(current)) {
      List<Block> bulk = bulk(requireNonNull(fits.get(current)));
      fits.keySet().forEach(scale -> likelihoods.put(scale, logLikelihood(scale, bulk)));
      current = Collections.max(likelihoods.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
    double gain =
        likelihoods.getOrDefault(current, 0.0)
            - likelihoods.getOrDefault(scales.get(0), Double.NEGATIVE_INFINITY);
    return Optional.of(2 * gain > CLEAR ? current : scales.get(0));
  }

  /** One group's rows as a design gives them, and their regression. */
  private record Trial(Block terms, RegressionFit fit) {}

  private Optional<List<Trial>> fit(
      MarkerScale scale, List<Block> blocks, Function<Regression, RegressionFit> method) {
    try {
      List<Trial> trials = new ArrayList<>();
      for (Block block : blocks) {
        Block working =
            new MarkerScale(scale.transform(), scale.shift(), Direction.HIGHER).apply(block);
        Design design =
            GroupDesign.of(analysis.formula(), covariates, Rows.of(working), null).design();
        Block terms = design.apply(working);
        trials.add(
            new Trial(
                terms,
                method.apply(
                    design.regression(
                        Rows.of(terms), RandomStreams.derive(seed, Streams.TRIAL_FIT)))));
      }
      return Optional.of(trials);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /**
   * The share of the kept residuals' quantiles that a line through normal ones leaves unexplained.
   */
  private static double distance(List<Trial> trials) {
    // The usual cut-off, so that the choice does not depend on how the final fit rejects.
    Rejection usual = ResidualSettings.rejection(Settings.ofFlags(Map.of()));
    double distance = 0;
    for (Trial trial : trials) {
      WeightedEcdf kept =
          usual.apply(Rows.of(trial.terms), trial.fit::standardisedResiduals).weighted();
      double[] quantiles =
          Arrays.stream(PROBABILITIES).map(p -> kept.quantile(p, QuantileRule.MIDPOINT)).toArray();
      double correlation = new PearsonsCorrelation().correlation(quantiles, SCORES);
      distance += trial.terms.size() * (1 - correlation * correlation);
    }
    return distance;
  }

  private List<Block> bulk(List<Trial> trials) {
    return IntStream.range(0, groups.size())
        .mapToObj(
            g -> {
              double[] residuals = trials.get(g).fit.standardisedResiduals(trials.get(g).terms);
              return groups.get(g).filter(row -> Math.abs(residuals[row]) < WITHIN);
            })
        .toList();
  }

  /** Of the markers themselves: the sum of the log of the transform's slope over the scale. */
  private double logLikelihood(MarkerScale scale, List<Block> bulk) {
    Transform power = scale.transform();
    Optional<List<Trial>> models = fit(scale, bulk, Regression::leastSquares);
    if (models.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    double constant = power.power() == 0 ? 0 : Math.log(Math.abs(power.power()));
    double sum = 0;
    for (int g = 0; g < bulk.size(); g++) {
      Trial trial = models.get().get(g);
      double[] scales = trial.fit.scales(trial.terms);
      for (int i = 0; i < scales.length; i++) {
        double marker = bulk.get(g).response()[i] + scale.shift();
        sum +=
            constant
                + (power.power() == 1 ? 0 : (power.power() - 1) * Math.log(marker))
                - Math.log(scales[i]);
      }
    }
    return sum;
  }
}
