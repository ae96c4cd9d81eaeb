package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a draw needs, so that any machine can compute any of them.
 *
 * <p>Large groups are resampled through a subsample of m of their n rows. An estimate's error is
 * nearly a sum of independent parts from the two groups, and each shrinks as the root of the rows.
 * So a draw moves the estimate from all rows by {@code sqrt(m / n)} times what each group's
 * resampling moves that from the subsample.
 */
public final class Bootstrap implements Serializable {
  private static final long MAX_KEPT_VALUES = 30_000_000;

  private final Study study;
  private final Resampling resampling;
  private final Resampler resampler;
  private final Estimates estimates;
  private final long seed;
  private final double[] shrinkage;
  private final MarkerModels base;
  private final Map<Estimator, Map<Quantity, double[]>> observed;
  private final Map<Estimator, Map<Quantity, double[]>> baseline;

  /**
   * What to give intervals for.
   *
   * @param complete all quantities, or just the AUC, the thresholds and the tests
   * @param large whether to work on a subsample
   */
  public record Target(Block points, boolean complete, boolean large, long seed) {}

  private Bootstrap(Study asked, MarkerModels fits, Rows healthy, Rows diseased, Target target) {
    resampling = requireNonNull(asked.resampling());
    seed = RandomStreams.derive(target.seed(), 3);
    long total = healthy.count() + diseased.count();
    double[] shares =
        Stream.of(healthy, diseased)
            .mapToDouble(
                rows -> share(target, resampling.clustered() ? total / 2.0 : (double) rows.count()))
            .toArray();
    List<Block> blocks =
        healthy.together(
            List.of(() -> subsample(healthy, shares[0]), () -> subsample(diseased, shares[1])));
    shrinkage = Arrays.stream(shares).map(Math::sqrt).toArray();
    resampler = new Resampler(blocks.get(0), blocks.get(1), resampling.clustered());
    CohortModel model = fits.model();
    // At that size the choice of a transform no longer varies.
    study = isRescaled() ? fits.settle(asked) : asked;
    estimates =
        new Estimates(
            OriginalTerms.of(model),
            target.points(),
            target.complete(),
            Contrasts.of(model, Block.join(blocks)));
    observed = estimate(fits, model, diseased);
    base = isRescaled() ? fits.refit(study, blocks.get(0), blocks.get(1), seed) : fits;
    baseline = isRescaled() ? estimate(base, base.model(), Rows.of(blocks.get(1))) : observed;
  }

  /** Draws, and sums the draws up. */
  public static Inference infer(
      Study study,
      MarkerModels fits,
      Rows healthy,
      Rows diseased,
      Target target,
      Study.Runner runner) {
    Resampling resampling = requireNonNull(study.resampling());
    Analysis analysis = study.analysis();
    long perPoint =
        4L
                * (analysis.fpfs().length + analysis.tpfs().length + 2)
                * resampling.rank(resampling.draws(), 2)
            + 2L * resampling.draws();
    if (perPoint * target.points().size() * analysis.estimators().size() > MAX_KEPT_VALUES) {
      throw new InputException(
          "grid_too_large",
          String.format(
              "--bootstrap %s over %s needs too much memory. Use fewer draws, or fewer values of"
                  + " --at or --fpf.",
              resampling.draws(), Wording.count(target.points().size(), "grid point")));
    }
    Bootstrap bootstrap = new Bootstrap(study, fits, healthy, diseased, target);
    return new Inference(bootstrap, runner.run(bootstrap));
  }

  public int draws() {
    return resampling.draws();
  }

  /** Computes a run of draws. Each depends on the seed and its number alone. */
  public Draws run(int from, int to) {
    Draws draws = new Draws(resampling);
    for (int draw = from; draw < to; draw++) {
      List<Block> blocks = resampler.draw(RandomStreams.of(seed, draw));
      long fitSeed = RandomStreams.derive(seed, draw, 1);
      if (!add(draws, study, blocks, fitSeed)) {
        // One estimator's failure must not cost the others their draws.
        study
            .analysis()
            .estimators()
            .forEach(estimator -> add(draws, study.only(estimator), blocks, fitSeed));
      }
    }
    return draws;
  }

  /** Returns false, with nothing added, if a fit of several estimators fails. */
  private boolean add(Draws draws, Study some, List<Block> blocks, long fitSeed) {
    List<Estimator> estimators = some.analysis().estimators();
    try {
      MarkerModels fits = base.refit(some, blocks.get(0), blocks.get(1), fitSeed);
      MarkerScale scale = base.model().analysis().scale();
      CohortModel settled =
          fits.model().analysis().scale().equals(scale)
              ? fits.model()
              : base.model()
                  .refit(
                      some.analysis().with(scale),
                      Rows.of(blocks.get(0)),
                      Rows.of(blocks.get(1)),
                      fitSeed);
      Map<Estimator, Map<Quantity, double[]>> values =
          estimate(fits, settled, Rows.of(blocks.get(1)));
      if (isRescaled()) {
        rescale(
            values,
            shrinkage[0] == shrinkage[1]
                ? values
                : withHealthyAsTheyAre(fits, some, blocks.get(1), fitSeed));
      }
      for (Estimator estimator : estimators) {
        if (fits.converged(estimator)) {
          draws.add(estimator, withTestSizes(estimator, requireNonNull(values.get(estimator))));
        } else {
          draws.fail(estimator, "not_converged");
        }
      }
      return true;
    } catch (InputException e) {
      if (estimators.size() == 1) {
        draws.fail(estimators.get(0), e.problem().code());
      }
      return estimators.size() == 1;
    }
  }

  private Map<Estimator, Map<Quantity, double[]>> withHealthyAsTheyAre(
      MarkerModels fits, Study some, Block diseased, long fitSeed) {
    MarkerModels half =
        fits.withHealthyOf(base)
            .orElseGet(() -> base.refit(some, resampler.healthy(), diseased, fitSeed));
    return estimate(half, half.model(), Rows.of(diseased));
  }

  /** The second argument has the diseased resampled, and the healthy as they are. */
  private void rescale(
      Map<Estimator, Map<Quantity, double[]>> values,
      Map<Estimator, Map<Quantity, double[]>> half) {
    values.forEach(
        (estimator, quantities) ->
            quantities.forEach(
                (quantity, both) -> {
                  double[] whole = observed(estimator, quantity);
                  double[] neither = quantity(baseline, estimator, quantity);
                  double[] diseased = quantity(half, estimator, quantity);
                  Arrays.setAll(
                      both,
                      k ->
                          whole[k]
                              + shrinkage[0] * (both[k] - diseased[k])
                              + shrinkage[1] * (diseased[k] - neither[k]));
                }));
  }

  /**
   * Under the null hypothesis the contrasts vary about zero as the draws' do about the observed.
   */
  private Map<Quantity, double[]> withTestSizes(
      Estimator estimator, Map<Quantity, double[]> values) {
    values.compute(
        Quantity.CONTRASTS,
        (quantity, drawn) ->
            contrasts(estimator)
                .sizes(Vectors.moved(requireNonNull(drawn), -1, observed(estimator, quantity))));
    return values;
  }

  private Map<Estimator, Map<Quantity, double[]>> estimate(
      MarkerModels fits, CohortModel settled, Rows diseased) {
    CohortModel against = fits.against();
    boolean complete = estimates.complete();
    Map<Estimator, AdjustedCurve> adjusted = complete ? fits.model().adjusted(diseased) : Map.of();
    Map<Estimator, AdjustedCurve> adjustedAgainst =
        complete && against != null
            ? against.adjusted(diseased.map(study::secondMarker))
            : Map.of();
    Map<Estimator, Map<Quantity, double[]>> values = new LinkedHashMap<>();
    fits.model()
        .estimators()
        .forEach(
            estimator ->
                values.put(
                    estimator, estimates.of(fits, settled, estimator, adjusted, adjustedAgainst)));
    return values;
  }

  private double share(Target target, double rows) {
    return target.large() ? Math.min(1, resampling.subsample() / rows) : 1;
  }

  private Block subsample(Rows rows, double share) {
    boolean clustered = resampling.clustered();
    Block block =
        rows.sample(
            some ->
                clustered
                    ? Arrays.stream(some.get(Role.SUBJECT))
                        .map(code -> code < share ? 1 : 0)
                        .toArray()
                    : Vectors.filled(some.size(), share),
            seed);
    if (block.size() == 0) {
      throw new InputException(
          "too_few_rows",
          "the subsample for --bootstrap has no row of one group. Use --strategy local, or a finer"
              + " --cluster.");
    }
    // In one order, wherever the rows were held.
    return block.select(block.order());
  }

  boolean isRescaled() {
    return shrinkage[0] < 1 || shrinkage[1] < 1;
  }

  Resampling resampling() {
    return resampling;
  }

  long fewestUnits() {
    return resampler.fewestUnits();
  }

  Contrasts contrasts(Estimator estimator) {
    return requireNonNull(estimates.contrasts().get(estimator));
  }

  double[] observed(Estimator estimator, Quantity quantity) {
    return quantity(observed, estimator, quantity);
  }

  private static double[] quantity(
      Map<Estimator, Map<Quantity, double[]>> values, Estimator estimator, Quantity quantity) {
    return requireNonNull(requireNonNull(values.get(estimator)).get(quantity));
  }
}
