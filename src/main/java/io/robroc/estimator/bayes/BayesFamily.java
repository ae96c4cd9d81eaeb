package io.robroc.estimator.bayes;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.Feature;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import io.robroc.inference.Figure;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The dependent Dirichlet process mixture of Inacio de Carvalho et al. (2013), cut at ten
 * components, in each group. See {@link GibbsSampler} for the model.
 */
public final class BayesFamily implements EstimatorFamily {
  private static final Estimator BAYES = new Estimator("bayes");
  private static final int MAX_ROWS = 20_000;
  private static final int MAX_COLUMNS = 50;

  /** Every figure rests on the draws that the model keeps, so that it scores as it was fitted. */
  private static final int MAX_KEPT = 2000;

  private static final SettingGroup SETTINGS = new SettingGroup();
  private static final Setting<Integer> DRAWS =
      SETTINGS
          .whole(
              "draws",
              "N",
              "For bayes, the sweeps of all chains together after their burn-in. At most "
                  + MAX_KEPT
                  + " are kept.",
              200,
              10_000_000)
          .byDefault("8000");
  private static final Setting<Integer> BURN_IN =
      SETTINGS
          .whole(
              "burn-in",
              "N",
              "For bayes, the first sweeps of each chain, which are discarded.",
              0,
              10_000_000)
          .byDefault("2000");
  private static final Setting<Integer> CHAINS =
      SETTINGS.whole("chains", "N", "For bayes, the number of chains.", 1, 16).byDefault("4");

  @Override
  public List<Estimator> estimators() {
    return List.of(BAYES);
  }

  @Override
  public List<Setting<?>> settings() {
    return SETTINGS.list();
  }

  @Override
  public List<Figure> figures() {
    return FitCriteria.FIGURES;
  }

  @Override
  public String describe(Estimator estimator, Settings settings) {
    return String.format(
        "used posterior means under a dependent Dirichlet process mixture of %s normal regressions"
            + " (Inácio de Carvalho et al., 2013), by Gibbs sampling in %s of %s sweeps after %s of"
            + " burn-in",
        MixtureDraws.COMPONENTS,
        Wording.count(settings.get(CHAINS), "chain"),
        Decimals.grouped(sweeps(settings)),
        Decimals.grouped(settings.get(BURN_IN)));
  }

  @Override
  public Set<Estimator.Trait> traits(Estimator estimator) {
    return Set.of(Estimator.Trait.POSTERIOR);
  }

  @Override
  public List<Refusal> refusals() {
    return List.of(
        new Refusal(
            "It needs a linear formula with its intercept. Use a spline such as bs(x, df = 3), or"
                + " --estimator robust.",
            Feature.NONLINEAR,
            Feature.NO_INTERCEPT,
            Feature.SCALE_FORMULA),
        new Refusal(
            "Its posterior is that of independent rows of one marker, so its limits would be wrong."
                + " Use robust or classical.",
            Feature.SURVEY,
            Feature.CLUSTERS,
            Feature.SECOND_MARKER));
  }

  @Override
  public long mostRows() {
    return MAX_ROWS;
  }

  @Override
  public Map<Estimator, FittedRoc> fit(
      List<Estimator> wanted, Specification specification, Sample sample) {
    Settings settings = specification.settings();
    int chains = settings.get(CHAINS);
    int burnIn = settings.get(BURN_IN);
    int sweeps = sweeps(settings);
    int kept = Math.min(sweeps, MAX_KEPT / chains);
    ByGroup<StandardRows> rows =
        sample.eachGroup(
            group ->
                standardise(
                    specification.designs().get(group),
                    sample.rows().get(group),
                    sample.seed(group)));
    ByGroup<Long> seeds = ByGroup.of(sample::seed);
    List<MixtureDraws> all =
        sample
            .tasks()
            .run(
                "Sampling",
                2 * chains,
                task -> {
                  Group group = task < chains ? Group.HEALTHY : Group.DISEASED;
                  StandardRows own = rows.get(group);
                  return new GibbsSampler(
                          own.rows(),
                          own.leastSquares(),
                          RandomStreams.of(seeds.get(group), Streams.CHAIN, task % chains))
                      .run(burnIn, sweeps, kept);
                });
    ByGroup<MixtureDraws> draws =
        new ByGroup<>(all.subList(0, chains), all.subList(chains, 2 * chains))
            .map(MixtureDraws::join);
    return Map.of(
        BAYES,
        new BayesRoc(
            ByGroup.of(
                group ->
                    new GroupPosterior(
                        specification.designs().get(group),
                        rows.get(group).restore(draws.get(group)),
                        FitCriteria.of(rows.get(group), draws.get(group)))),
            chains));
  }

  @Override
  public FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return new BayesRoc(
        ByGroup.of(
            group -> GroupPosterior.restore(specification.designs().get(group), state.get(group))),
        specification.settings().get(CHAINS));
  }

  /** Of one chain. */
  private static int sweeps(Settings settings) {
    return (settings.get(DRAWS) + settings.get(CHAINS) - 1) / settings.get(CHAINS);
  }

  private static StandardRows standardise(Design design, Rows rows, long seed) {
    if (design.meanColumns() > MAX_COLUMNS) {
      throw new InputException(
          "too_many_terms",
          "bayes takes at most "
              + MAX_COLUMNS
              + " coefficients. Use fewer terms in --formula, or --estimator robust.");
    }
    Block all = rows.sample(block -> Vectors.ones(block.size()), seed);
    Block bare = new Block(all.response(), all.columns());
    // A chain meets the rows in one order, wherever they were held.
    Block plain = design.apply(bare.select(bare.order()));
    // The prior would hide collinear terms and an exact fit, which least squares refuses.
    design.regression(Rows.of(plain), seed).leastSquares();
    return StandardRows.of(design, plain);
  }
}
