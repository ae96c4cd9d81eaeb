package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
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
 * {@code --transform auto}: one power for both groups. It starts from the power whose kept robust
 * residuals lie closest to normal quantiles. It then takes the power of highest Box-Cox likelihood
 * on the rows within 3.5 scales, until that stays. Trimming on the marker's own scale first would
 * cut off the very tail that calls for a transform.
 */
final class TransformChoice {
  private static final List<Transform> POWERS =
      Stream.of("none", "sqrt", "log", "power:-0.5", "power:-1", "power:-2", "power:2")
          .map(Transform::parse)
          .toList();

  private static final int SAMPLE = 5000;
  private static final double WITHIN = 3.5;

  /** The 0.99 quantile of chi-square(1): by this much twice the log likelihood must beat none. */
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

  /** Resolves auto: to none where a marker is not positive. Large groups are judged by a sample. */
  static Analysis settle(
      Analysis analysis, List<Covariate> covariates, List<Rows> groups, long seed) {
    if (!analysis.scale().transform().equals(Transform.AUTO)) {
      return analysis;
    }
    Direction direction = analysis.scale().direction();
    List<Block> samples = new ArrayList<>();
    for (Rows rows : groups) {
      GroupSummary summary = rows.fold(() -> new GroupSummary(covariates));
      // Within these bounds no power overflows.
      if (!(summary.lowestResponse() > 1e-150 && summary.highestResponse() < 1e150)) {
        return analysis.with(new MarkerScale(Transform.NONE, direction));
      }
      samples.add(rows.sample(SAMPLE, seed));
    }
    Transform chosen = new TransformChoice(analysis, covariates, samples, seed).choose();
    return analysis.with(new MarkerScale(chosen, direction));
  }

  private Transform choose() {
    Efficiency efficiency = analysis.settings().get(ResidualSettings.EFFICIENCY);
    Map<Transform, List<Trial>> fits = new LinkedHashMap<>();
    POWERS.forEach(
        power ->
            fit(power, groups, regression -> regression.robust(efficiency))
                .ifPresent(models -> fits.put(power, models)));
    Transform current =
        fits.keySet().stream()
            .min(Comparator.comparingDouble(power -> distance(fits.getOrDefault(power, List.of()))))
            .orElse(Transform.NONE);
    Map<Transform, Double> likelihoods = new LinkedHashMap<>();
    Set<Transform> tried = new HashSet<>();
    while (fits.containsKey(current) && tried.add(current)) {
      List<Block> bulk = bulk(fits.get(current));
      fits.keySet().forEach(power -> likelihoods.put(power, logLikelihood(power, bulk)));
      current = Collections.max(likelihoods.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
    double gain =
        likelihoods.getOrDefault(current, 0.0)
            - likelihoods.getOrDefault(Transform.NONE, Double.NEGATIVE_INFINITY);
    return 2 * gain > CLEAR ? current : Transform.NONE;
  }

  /** One group's rows as a design gives them, and their regression. */
  private record Trial(Block terms, RegressionFit fit) {}

  private Optional<List<Trial>> fit(
      Transform power, List<Block> blocks, Function<Regression, RegressionFit> method) {
    try {
      List<Trial> trials = new ArrayList<>();
      for (Block block : blocks) {
        Block working = new MarkerScale(power, Direction.HIGHER).apply(block);
        Design design =
            GroupDesign.of(analysis.formula(), covariates, Rows.of(working), null).design();
        Block terms = design.apply(working);
        trials.add(
            new Trial(
                terms,
                method.apply(design.regression(Rows.of(terms), RandomStreams.derive(seed, 0)))));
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
  private double logLikelihood(Transform power, List<Block> bulk) {
    Optional<List<Trial>> models = fit(power, bulk, Regression::leastSquares);
    if (models.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    double constant = power.power() == 0 ? 0 : Math.log(Math.abs(power.power()));
    double sum = 0;
    for (int g = 0; g < bulk.size(); g++) {
      Trial trial = models.get().get(g);
      double[] scales = trial.fit.scales(trial.terms);
      for (int i = 0; i < scales.length; i++) {
        sum +=
            constant
                + (power.power() - 1) * Math.log(bulk.get(g).response()[i])
                - Math.log(scales[i]);
      }
    }
    return sum;
  }
}
