package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Vectors;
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
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.sampling.DesignEffect;
import io.robroc.settings.InputException;
import io.robroc.settings.Settings;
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
import java.util.stream.DoubleStream;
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
  private final ByGroup<Block> groups;
  private final long seed;

  private TransformChoice(
      Analysis analysis, List<Covariate> covariates, ByGroup<Block> groups, long seed) {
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
      Analysis analysis, List<Covariate> covariates, ByGroup<Rows> groups, long seed) {
    MarkerScale asked = analysis.scale();
    if (!asked.transform().equals(Transform.AUTO)) {
      return analysis;
    }
    for (Rows rows : groups.both()) {
      GroupSummary summary = rows.fold(() -> new GroupSummary(covariates));
      if (!takesAnyPower(
          summary.lowestResponse() + asked.shift(), summary.highestResponse() + asked.shift())) {
        return analysis.with(asked.with(Transform.NONE));
      }
    }
    ByGroup<Block> samples = groups.map(rows -> rows.sample(SAMPLE, seed).withMeanWeightOne());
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
      ByGroup<Block> groups,
      long seed) {
    return new TransformChoice(analysis, covariates, groups, seed).choose(scales);
  }

  private Optional<MarkerScale> choose(List<MarkerScale> scales) {
    Efficiency efficiency = analysis.settings().get(ResidualSettings.EFFICIENCY);
    Map<MarkerScale, ByGroup<Trial>> fits = new LinkedHashMap<>();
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
    Map<MarkerScale, double[]> likelihoods = new LinkedHashMap<>();
    Set<MarkerScale> tried = new HashSet<>();
    Block all;
    do {
      tried.add(current);
      ByGroup<Block> bulk = bulk(requireNonNull(fits.get(current)));
      all = Block.join(bulk.both());
      double[] weights = all.weights();
      fits.keySet().forEach(scale -> likelihoods.put(scale, logLikelihoods(scale, bulk)));
      current =
          Collections.max(
                  likelihoods.entrySet(),
                  Comparator.comparingDouble(each -> Vectors.dot(weights, each.getValue())))
              .getKey();
    } while (!tried.contains(current));
    double[] gains =
        Vectors.moved(
            requireNonNull(likelihoods.get(current)),
            -1,
            likelihoods.getOrDefault(scales.get(0), impossible(all.size())));
    double gain = Vectors.dot(all.weights(), gains);
    boolean clear =
        2 * gain > CLEAR * (Double.isFinite(gain) ? DesignEffect.ofMean(all, gains) : 1);
    return Optional.of(clear ? current : scales.get(0));
  }

  /** One group's rows as a design gives them, and their regression. */
  private record Trial(Block terms, RegressionFit fit) {}

  private Optional<ByGroup<Trial>> fit(
      MarkerScale scale, ByGroup<Block> blocks, Function<Regression, RegressionFit> method) {
    MarkerScale rising = new MarkerScale(scale.transform(), scale.shift(), Direction.HIGHER);
    return InputException.attempt(
        () ->
            blocks.each(
                group -> {
                  Block working = rising.apply(blocks.get(group));
                  Design design =
                      GroupDesign.of(analysis.formula(), group, covariates, Rows.of(working), null)
                          .design();
                  Block terms = design.apply(working);
                  return new Trial(
                      terms,
                      method.apply(
                          design.regression(
                              Rows.of(terms), RandomStreams.derive(seed, Streams.TRIAL_FIT))));
                }));
  }

  /**
   * The share of the kept residuals' quantiles that a line through normal ones leaves unexplained.
   */
  private static double distance(ByGroup<Trial> trials) {
    // The usual cut-off, so that the choice does not depend on how the final fit rejects.
    Rejection usual = ResidualSettings.rejection(Settings.ofFlags(Map.of()));
    double distance = 0;
    for (Trial trial : trials.both()) {
      WeightedEcdf kept =
          usual.apply(Rows.of(trial.terms), trial.fit::standardisedResiduals).weighted();
      double[] quantiles =
          Arrays.stream(PROBABILITIES).map(p -> kept.quantile(p, QuantileRule.MIDPOINT)).toArray();
      double correlation = new PearsonsCorrelation().correlation(quantiles, SCORES);
      distance += trial.terms.size() * (1 - correlation * correlation);
    }
    return distance;
  }

  private ByGroup<Block> bulk(ByGroup<Trial> trials) {
    return trials.each(
        group -> {
          double[] residuals = trials.get(group).fit.standardisedResiduals(trials.get(group).terms);
          return groups
              .get(group)
              .filter(row -> Math.abs(residuals[row]) < WITHIN)
              .withMeanWeightOne();
        });
  }

  /** Of each marker itself, and so with the log of the transform's slope. */
  private double[] logLikelihoods(MarkerScale scale, ByGroup<Block> bulk) {
    double power = scale.transform().power();
    Optional<ByGroup<Trial>> models = fit(scale, bulk, Regression::leastSquares);
    if (models.isEmpty()) {
      return impossible(bulk.both().stream().mapToInt(Block::size).sum());
    }
    double constant = power == 0 ? 0 : Math.log(Math.abs(power));
    DoubleStream.Builder all = DoubleStream.builder();
    for (Group group : bulk.groups()) {
      Trial trial = models.get().get(group);
      double[] scales = trial.fit.scales(trial.terms);
      double[] residuals = trial.fit.standardisedResiduals(trial.terms);
      for (int i = 0; i < scales.length; i++) {
        double marker = bulk.get(group).response()[i] + scale.shift();
        all.add(
            constant
                + (power == 1 ? 0 : (power - 1) * Math.log(marker))
                - Math.log(scales[i])
                - residuals[i] * residuals[i] / 2);
      }
    }
    return all.build().toArray();
  }

  private static double[] impossible(int rows) {
    return Vectors.filled(rows, Double.NEGATIVE_INFINITY);
  }
}
