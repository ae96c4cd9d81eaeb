package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Decision;
import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Tasks;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.Posterior;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The credible limits of an estimator with a {@link Posterior}: equal tails of each figure's draws.
 *
 * @param mixing at each point
 */
public record Credible(
    Estimator estimator,
    int chains,
    int draws,
    double level,
    Map<Quantity, List<Inference.Bounds>> limits,
    List<Mixing> mixing) {
  public static final String METHOD = "posterior quantiles";

  /** Neighbouring fractions mix alike, so of one quantity at a point only so many are diagnosed. */
  private static final int DIAGNOSED = 7;

  private record AtPoint(Map<Quantity, List<Inference.Bounds>> limits, Mixing mixing)
      implements Serializable {}

  /** Refuses what a posterior of independent rows of one marker cannot answer. */
  public static void requireSuited(
      Settings settings, Analysis analysis, boolean compared, boolean clustered) {
    Estimator bayesian =
        analysis.estimators().stream().filter(Estimator::hasPosterior).findFirst().orElse(null);
    if (bayesian == null) {
      return;
    }
    if (compared || clustered) {
      throw settings.error(
          AnalysisSettings.ESTIMATOR,
          bayesian.name()
              + (compared
                  ? " fits each marker alone, so it cannot give the difference of two that were"
                      + " measured on the same subjects."
                  : " takes the rows as independent, so its limits would be too narrow with"
                      + " --cluster.")
              + " Use robust or classical.");
    }
    if (settings.get(Resampling.BOOTSTRAP) > 0
        && analysis.estimators().stream().allMatch(Estimator::hasPosterior)) {
      throw settings.error(
          Resampling.BOOTSTRAP,
          bayesian.name()
              + " has credible limits, and is not resampled. Remove it, or add an estimator such as"
              + " robust for its intervals and tests.");
    }
  }

  /** Of the curves at the target's points. */
  public static Credible of(
      CohortModel model, Estimator estimator, Bootstrap.Target target, double level, Tasks tasks) {
    Posterior posterior = model.fit(estimator).posterior().orElseThrow();
    Analysis analysis = model.analysis();

    Decision decision = target.decision();
    boolean complete = target.complete();
    int chains = posterior.chains();
    int draws = posterior.draws();
    List<AtPoint> points =
        posterior.summarise(
            target.points(),
            analysis.fpfs(),
            curves ->
                at(
                    Estimates.ofCurves(
                        curves.stream().map(Optional::of).toList(), analysis, decision, complete),
                    chains,
                    draws,
                    level),
            tasks);
    Credible credible =
        new Credible(
            estimator, chains, draws, level, new EnumMap<>(Quantity.class), new ArrayList<>());
    points.forEach(
        point -> {
          point.limits.forEach(
              (quantity, own) ->
                  credible
                      .limits
                      .computeIfAbsent(quantity, unused -> new ArrayList<>())
                      .addAll(own));
          credible.mixing.add(point.mixing);
        });
    return credible;
  }

  /**
   * Adds those of the adjusted curve. That depends on which diseased were sampled too, so each draw
   * weighs them by a Bayesian bootstrap (Rubin, 1981).
   */
  void addAdjusted(CohortModel model, Rows diseased) {
    Posterior posterior = model.fit(estimator).posterior().orElseThrow();
    Analysis analysis = model.analysis();
    Block all = analysis.scale().apply(diseased.sample(block -> Vectors.ones(block.size()), 0));
    Block bare =
        new Block(all.response(), all.columns())
            .filter(row -> model.healthy().design().covers(all, row));
    Block rows = bare.select(bare.order());
    double[] fpfs = analysis.fpfs();
    RandomGenerator random = RandomStreams.of(analysis.seed(), Streams.BAYESIAN_BOOTSTRAP);
    double[] areas = new double[draws];
    double[][] weights = new double[draws][fpfs.length + 1];
    for (int row = 0; row < rows.size(); row++) {
      double[] placements = posterior.placements(rows, row);
      for (int s = 0; s < draws; s++) {
        double placement = placements[s];
        double weight = random.nextExponential();
        areas[s] += weight * (1 - placement);
        weights[s][Bisection.first(fpfs.length, k -> fpfs[k] > placement || fpfs[k] == 1)] +=
            weight;
      }
    }
    double[] tpfs = new double[draws * fpfs.length];
    for (int s = 0; s < draws; s++) {
      Arrays.parallelPrefix(weights[s], Double::sum);
      double total = weights[s][fpfs.length];
      areas[s] /= total;
      for (int k = 0; k < fpfs.length; k++) {
        tpfs[s * fpfs.length + k] = weights[s][k] / total;
      }
    }
    limits.put(Quantity.ADJUSTED_AUC, tails(areas, draws, level));
    limits.put(Quantity.ADJUSTED_TPF, tails(tpfs, draws, level));
  }

  /** Unknown for a quantity that the posterior does not have. */
  public Inference.Bounds interval(Quantity quantity, int index) {
    List<Inference.Bounds> own = limits.get(quantity);
    return own == null ? Inference.Bounds.UNKNOWN : own.get(index);
  }

  /** The draws, how they mixed, and each group's figures, in sentences. */
  public List<String> describe(CohortModel model) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        String.format(
            "The %s fit keeps %s of %s; %s.",
            estimator.name(),
            Wording.count(draws, "draw"),
            Wording.count(chains, "chain"),
            worst().describe()));
    for (Group group : Group.values()) {
      Map<String, Double> figures = model.fit(estimator).figures(group);
      sentences.add(
          Estimators.figures(List.of(estimator)).stream()
              .map(
                  figure ->
                      figure.name()
                          + " "
                          + Decimals.fixed(requireNonNull(figures.get(figure.name())), 2))
              .collect(Collectors.joining(", ", "Of the " + Wording.label(group) + ": ", ".")));
    }
    return sentences;
  }

  Optional<Problem> warning() {
    return Optional.of(worst())
        .filter(Mixing::isPoor)
        .map(
            worst ->
                Problem.warning(
                    "poor_mixing",
                    String.format(
                        "the chains of the %s fit mixed poorly at %s of %s: %s. Another --seed"
                            + " would give other figures. Raise --draws and --burn-in, or use a"
                            + " simpler --formula.",
                        estimator.name(),
                        mixing.stream().filter(Mixing::isPoor).count(),
                        Wording.count(mixing.size(), "grid point"),
                        worst.describe())));
  }

  private Mixing worst() {
    return mixing.stream().reduce(Mixing.UNKNOWN, Mixing::worst);
  }

  /** Each quantity has the values of one draw after another. */
  private static AtPoint at(Map<Quantity, double[]> values, int chains, int draws, double level) {
    Map<Quantity, List<Inference.Bounds>> limits = new EnumMap<>(Quantity.class);
    Mixing mixing = Mixing.UNKNOWN;
    for (Map.Entry<Quantity, double[]> entry : values.entrySet()) {
      double[] all = entry.getValue();
      limits.put(entry.getKey(), tails(all, draws, level));
      int each = all.length / draws;
      int diagnosed = Math.min(DIAGNOSED, each);
      for (int k = 0; k < diagnosed; k++) {
        int place = k * (each - 1) / Math.max(1, diagnosed - 1);
        double[] own = IntStream.range(0, draws).mapToDouble(s -> all[s * each + place]).toArray();
        if (Arrays.stream(own).noneMatch(Double::isNaN)) {
          mixing = mixing.worst(Mixing.of(own, chains));
        }
      }
    }
    return new AtPoint(limits, mixing);
  }

  /** A figure has no limits if a draw lacks it, or if the draws are too few for the level. */
  private static List<Inference.Bounds> tails(double[] values, int draws, double level) {
    int each = values.length / draws;
    int rank = Resampling.rank(level, draws, 2);
    TailDraws tails = new TailDraws(each, Math.max(1, rank));
    for (int s = 0; s < draws; s++) {
      tails.add(Arrays.copyOfRange(values, s * each, (s + 1) * each));
    }
    return IntStream.range(0, each)
        .mapToObj(
            k -> rank > 0 && tails.count(k) == draws ? tails.at(k, rank) : Inference.Bounds.UNKNOWN)
        .toList();
  }
}
