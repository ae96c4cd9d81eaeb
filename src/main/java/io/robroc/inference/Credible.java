package io.robroc.inference;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Bisection;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Tasks;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Posterior;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The credible limits of an estimator with a {@link Posterior}: equal tails of each figure's draws.
 */
public final class Credible {
  public static final String METHOD = "posterior quantiles";

  /**
   * Neighbouring fractions mix alike, so of one statistic at a point only so many are diagnosed.
   */
  private static final int DIAGNOSED = 7;

  private record AtPoint(Map<Figure, List<Draws.Summary>> figures, Mixing mixing)
      implements Serializable {}

  private Credible() {}

  /**
   * Draws the statistics of the curves, and of the adjusted one. Adds a warning if the chains mixed
   * poorly.
   */
  static Draws of(
      CohortModel model,
      Rows diseased,
      Questions questions,
      Resampling resampling,
      Tasks tasks,
      List<Problem> warnings) {
    Estimator estimator = model.estimators().get(0);
    Posterior posterior = model.fit(estimator).posterior().orElseThrow();
    List<AtPoint> points =
        posterior.summarise(
            questions.points(),
            questions.fpfs(),
            curves ->
                at(
                    new Estimates(
                        questions,
                        model,
                        estimator,
                        null,
                        curves.stream().map(Optional::of).toList()),
                    questions,
                    posterior,
                    resampling),
            tasks);
    Map<Figure, List<Draws.Summary>> figures = new HashMap<>();
    points.forEach(
        point ->
            point.figures.forEach(
                (figure, own) ->
                    figures.computeIfAbsent(figure, unused -> new ArrayList<>()).addAll(own)));
    if (questions.statistics().contains(Statistic.ADJUSTED_AUC)) {
      adjusted(model, posterior, diseased)
          .forEach(
              (statistic, values) ->
                  figures.put(
                      Figure.of(statistic),
                      summaries(statistic, drawn(values, posterior, resampling), resampling)));
    }
    List<Mixing> mixing = points.stream().map(AtPoint::mixing).toList();
    warning(estimator, mixing).ifPresent(warnings::add);
    return new Draws(
        METHOD,
        resampling.level(),
        Double.POSITIVE_INFINITY,
        posterior.draws(),
        IntStream.rangeClosed(1, posterior.draws()).boxed().toList(),
        figures,
        List.of(),
        List.of(),
        mixing);
  }

  /**
   * The adjusted curve depends on which diseased were sampled too, so each draw weighs them by a
   * Bayesian bootstrap (Rubin, 1981).
   */
  private static Map<Statistic, double[]> adjusted(
      CohortModel model, Posterior posterior, Rows diseased) {
    int draws = posterior.draws();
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
    return Map.of(Statistic.ADJUSTED_AUC, areas, Statistic.ADJUSTED_TPF, tpfs);
  }

  /** The draws, how they mixed, and each group's figures, in sentences. */
  static List<String> describe(CohortModel model, Estimator estimator, Draws draws) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        String.format(
            "The %s fit keeps %s of %s; %s.",
            estimator.name(),
            Wording.count(draws.count(), "draw"),
            Wording.count(model.fit(estimator).posterior().orElseThrow().chains(), "chain"),
            worst(draws.mixing()).describe()));
    sentences.add("The fits table has its criteria, such as WAIC, for choosing among formulas.");
    return sentences;
  }

  private static Optional<Problem> warning(Estimator estimator, List<Mixing> mixing) {
    return Optional.of(worst(mixing))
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

  private static Mixing worst(List<Mixing> mixing) {
    return mixing.stream().reduce(Mixing.UNKNOWN, Mixing::worst);
  }

  /** The estimates are those of one draw's curve after another. */
  private static AtPoint at(
      Estimates estimates, Questions questions, Posterior posterior, Resampling resampling) {
    Map<Figure, List<Draws.Summary>> figures = new HashMap<>();
    Mixing mixing = Mixing.UNKNOWN;
    for (Statistic statistic :
        questions.statistics().stream().filter(each -> each.scope().isOfCurve()).toList()) {
      DrawnValues drawn = drawn(estimates.of(statistic), posterior, resampling);
      figures.put(Figure.of(statistic), summaries(statistic, drawn, resampling));
      int diagnosed = Math.min(DIAGNOSED, drawn.size());
      for (int k = 0; k < diagnosed; k++) {
        double[] own = drawn.sequence(k * (drawn.size() - 1) / Math.max(1, diagnosed - 1));
        if (Arrays.stream(own).noneMatch(Double::isNaN)) {
          mixing = mixing.worst(Mixing.of(own, posterior.chains()));
        }
      }
    }
    return new AtPoint(figures, mixing);
  }

  private static DrawnValues drawn(double[] values, Posterior posterior, Resampling resampling) {
    int each = values.length / posterior.draws();
    DrawnValues drawn =
        new DrawnValues(new double[each], Math.max(1, resampling.rank(posterior.draws())), true);
    IntStream.range(0, posterior.draws())
        .forEach(s -> drawn.add(s + 1, Arrays.copyOfRange(values, s * each, (s + 1) * each)));
    return drawn;
  }

  /** A figure has no limits if a draw lacks it, or if the draws are too few for the level. */
  private static List<Draws.Summary> summaries(
      Statistic statistic, DrawnValues drawn, Resampling resampling) {
    int draws = drawn.whole().size();
    int rank = resampling.rank(draws);
    return IntStream.range(0, drawn.size())
        .mapToObj(
            k ->
                new Draws.Summary(
                    rank > 0 && drawn.count(k) == draws ? drawn.at(k, rank) : Bounds.UNKNOWN,
                    resampling.keeps(statistic) ? drawn.sequence(k) : new double[0]))
        .toList();
  }
}
