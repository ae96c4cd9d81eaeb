package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.analysis.Decision;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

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
  private final @Nullable SurveyResampler survey;
  private final Estimates estimates;
  private final long seed;
  private final ByGroup<Double> shrinkage;
  private final MarkerModels base;
  private final Map<Estimator, Map<Quantity, double[]>> observed;
  private final Map<Estimator, Map<Quantity, double[]>> baseline;

  /**
   * What to give intervals for.
   *
   * @param complete all quantities, or just the AUC, the thresholds and the tests
   * @param large whether to work on a subsample
   */
  public record Target(
      Block points, boolean complete, boolean large, Decision decision, long seed) {}

  private Bootstrap(Study asked, MarkerModels fits, ByGroup<Rows> rows, Target target) {
    resampling = requireNonNull(asked.resampling());
    seed = RandomStreams.derive(target.seed(), Streams.BOOTSTRAP);
    double mean = (rows.healthy().count() + rows.diseased().count()) / 2.0;
    if (resampling.isOfSurvey()) {
      SurveyResampler.requireFew(2 * mean);
    }
    ByGroup<Double> shares =
        rows.map(
            own ->
                resampling.isOfSurvey()
                    ? 1
                    : share(target, resampling.clustered() ? mean : (double) own.count()));
    ByGroup<Block> blocks =
        ByGroup.together(rows.healthy(), group -> subsample(rows.get(group), shares.get(group)));
    shrinkage = shares.map(Math::sqrt);
    resampler = new Resampler(blocks, resampling.clustered());
    survey = resampling.isOfSurvey() ? new SurveyResampler(blocks, resampling) : null;
    CohortModel model = fits.model();
    // At that size the choice of a transform no longer varies.
    study = isRescaled() ? fits.settle(asked) : asked;
    estimates =
        new Estimates(
            OriginalTerms.of(model),
            target.points(),
            target.complete(),
            target.decision(),
            Contrasts.of(model, Block.join(blocks.both())));
    observed = estimate(fits, model, rows.diseased());
    base = isRescaled() ? fits.refit(study, blocks.map(Rows::of), seed) : fits;
    baseline = isRescaled() ? estimate(base, base.model(), Rows.of(blocks.diseased())) : observed;
  }

  /** Draws, and sums the draws up, for the study's {@link Study#resampled} estimators. */
  public static Inference infer(
      Study whole, MarkerModels fits, ByGroup<Rows> rows, Target target, Study.Runner runner) {
    Study study = whole.only(whole.resampled());
    Resampling resampling = requireNonNull(study.resampling());
    Analysis analysis = study.analysis();
    long perPoint =
        4L
                * (analysis.fpfs().length
                    + analysis.tpfs().length
                    + 3L * analysis.decision().thresholds().length
                    + 2)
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
    Bootstrap bootstrap = new Bootstrap(study, fits.only(whole.resampled()), rows, target);
    return new Inference(bootstrap, runner.run(bootstrap));
  }

  public int draws() {
    return resampling.draws();
  }

  /** Computes a run of draws. Each depends on the seed and its number alone. */
  public Draws run(int from, int to) {
    Draws draws = new Draws(resampling);
    for (int draw = from; draw < to; draw++) {
      RandomGenerator random = RandomStreams.of(seed, draw);
      ByGroup<Rows> rows =
          (survey == null ? resampler.draw(random) : survey.draw(random)).map(Rows::of);
      long fitSeed = RandomStreams.derive(seed, draw, Streams.FIT_OF_DRAW);
      if (!add(draws, study, rows, fitSeed)) {
        // One estimator's failure must not cost the others their draws.
        study.analysis().estimators().forEach(one -> add(draws, study.only(one), rows, fitSeed));
      }
    }
    return draws;
  }

  /** Returns false, with nothing added, if a fit of several estimators fails. */
  private boolean add(Draws draws, Study some, ByGroup<Rows> rows, long fitSeed) {
    List<Estimator> estimators = some.analysis().estimators();
    try {
      CohortResult.requireBothGroups(rows);
      MarkerModels fits = base.refit(some, rows, fitSeed);
      MarkerScale scale = base.model().analysis().scale();
      CohortModel settled =
          fits.model().analysis().scale().equals(scale)
              ? fits.model()
              : base.model().refit(some.analysis().with(scale), rows, fitSeed);
      Map<Estimator, Map<Quantity, double[]>> values = estimate(fits, settled, rows.diseased());
      if (isRescaled()) {
        boolean alike = shrinkage.healthy().equals(shrinkage.diseased());
        rescale(
            values, alike ? values : withHealthyAsTheyAre(fits, some, rows.diseased(), fitSeed));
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
      MarkerModels fits, Study some, Rows diseased, long fitSeed) {
    ByGroup<Rows> rows = new ByGroup<>(Rows.of(resampler.healthy()), diseased);
    MarkerModels half = fits.withHealthyOf(base).orElseGet(() -> base.refit(some, rows, fitSeed));
    return estimate(half, half.model(), diseased);
  }

  /** The second argument has the diseased resampled, and the healthy as they are. */
  private void rescale(
      Map<Estimator, Map<Quantity, double[]>> values,
      Map<Estimator, Map<Quantity, double[]>> half) {
    for (Estimator estimator : values.keySet()) {
      for (Quantity quantity : requireNonNull(values.get(estimator)).keySet()) {
        double[] both = quantity(values, estimator, quantity);
        double[] whole = observed(estimator, quantity);
        double[] neither = quantity(baseline, estimator, quantity);
        double[] diseased = quantity(half, estimator, quantity);
        for (int k = 0; k < both.length; k++) {
          both[k] =
              whole[k]
                  + shrinkage.healthy() * (both[k] - diseased[k])
                  + shrinkage.diseased() * (diseased[k] - neither[k]);
        }
      }
    }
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
            ? against.adjusted(diseased.map(Study::secondMarker))
            : Map.of();
    Map<Estimator, Map<Quantity, double[]>> values = new LinkedHashMap<>();
    for (Estimator estimator : fits.model().estimators()) {
      values.put(estimator, estimates.of(fits, settled, estimator, adjusted, adjustedAgainst));
    }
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
    return shrinkage.healthy() < 1 || shrinkage.diseased() < 1;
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
