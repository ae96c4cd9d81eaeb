package io.robroc.estimator.ordinal;

import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.Feature;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.roc.ByGroup;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A cumulative probit model in each group (McCullagh, 1980; Tosteson and Begg, 1988). With {@code
 * v_1 < ... < v_K} the group's distinct markers, {@code P(Y <= v_k | x) = Phi(a_k - b'x)}, by
 * maximum likelihood. Without covariates it gives the empirical curve.
 */
public final class OrdinalFamily implements EstimatorFamily {
  private static final Estimator ORDINAL = new Estimator("ordinal");

  @Override
  public List<Estimator> estimators() {
    return List.of(ORDINAL);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public String describe(Estimator estimator, Settings settings) {
    return "used a cumulative probit model (McCullagh, 1980)";
  }

  @Override
  public Set<Estimator.Trait> traits(Estimator estimator) {
    return Set.of(Estimator.Trait.RANKS_ONLY);
  }

  @Override
  public List<Refusal> refusals() {
    return List.of(
        new Refusal(
            "It needs a linear formula with its intercept. Change the formula, or the estimator.",
            Feature.NONLINEAR,
            Feature.NO_INTERCEPT,
            Feature.SCALE_FORMULA));
  }

  @Override
  public Map<Estimator, FittedRoc> fit(
      List<Estimator> wanted, Specification specification, Sample sample) {
    return Map.of(
        ORDINAL,
        new OrdinalRoc(
            sample.eachGroup(
                group ->
                    ProbitFit.of(
                        specification.designs().get(group),
                        sample.rows().get(group),
                        sample.seed(group)))));
  }

  @Override
  public FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return new OrdinalRoc(
        ByGroup.of(
            group -> ProbitModel.restore(specification.designs().get(group), state.get(group))));
  }
}
