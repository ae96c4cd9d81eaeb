package io.robroc.estimator.ordinal;

import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.formula.Formula;
import io.robroc.roc.ByGroup;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A cumulative probit model in each group (McCullagh, 1980; Tosteson and Begg, 1988). With {@code
 * v_1 < ... < v_K} the group's distinct markers, {@code P(Y <= v_k | x) = Phi(a_k - b'x)}, by
 * maximum likelihood. Without covariates it gives the empirical curve.
 */
public final class OrdinalFamily implements EstimatorFamily {
  private static final Estimator ORDINAL = new Estimator("ordinal", false, true);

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
  public Optional<String> objection(Formula formula) {
    return formula.isLinear()
            && formula.intercept()
            && formula.ofDiseased().intercept()
            && !formula.hasScaleTerms()
        ? Optional.empty()
        : Optional.of(
            "ordinal needs a linear formula with its intercept, and takes no scale formula. Change"
                + " the formula, or the estimator.");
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
