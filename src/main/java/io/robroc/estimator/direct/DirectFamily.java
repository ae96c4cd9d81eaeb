package io.robroc.estimator.direct;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.Feature;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.ResidualSettings;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.Placements;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Alonzo and Pepe's (2002) model of the curve itself, {@code ROC(p) = Phi(A + B Phi^-1(p))}, with A
 * and B linear in the covariates. Each of its estimators takes the placement values, the thresholds
 * and the outliers from a regression in each group.
 */
public final class DirectFamily implements EstimatorFamily {
  private static final Estimator PLAIN = new Estimator("rocglm");
  private static final Estimator ROBUST = new Estimator("robust-rocglm");

  private static final int ORIGIN_ROWS = 100;

  private static final SettingGroup SETTINGS = new SettingGroup();
  private static final Setting<String> SLOPE =
      SETTINGS
          .text(
              "roc-slope",
              "FORMULA",
              "For rocglm, the covariates of the curve's slope, as in '~ age'.")
          .writtenAs(String::strip)
          .byDefault("~ 1");
  private static final Setting<Integer> POINTS =
      SETTINGS
          .whole(
              "roc-points",
              "M",
              "For rocglm, the false positive fractions that it is fitted at.",
              2,
              1000)
          .byDefault("10");

  @Override
  public List<Estimator> estimators() {
    return List.of(PLAIN, ROBUST);
  }

  @Override
  public List<Setting<?>> settings() {
    return SettingGroup.join(ResidualSettings.GROUP.list(), SETTINGS.list());
  }

  @Override
  public String describe(Estimator estimator, Settings settings) {
    return String.format(
        "used a probit regression of the curve (Alonzo and Pepe, 2002) at %s false positive"
            + " fractions, with the slope %s; for the placement values it %s",
        settings.get(POINTS), settings.get(SLOPE), Estimators.describe(base(estimator), settings));
  }

  @Override
  public Set<Estimator.Trait> traits(Estimator estimator) {
    return estimator.equals(ROBUST) ? Set.of(Estimator.Trait.REJECTS_OUTLIERS) : Set.of();
  }

  @Override
  public List<Refusal> refusals() {
    return List.of(
        new Refusal(
            "It needs one linear formula for both groups. Change the formula, or the estimator.",
            Feature.NONLINEAR,
            Feature.DISEASED_FORMULA));
  }

  @Override
  public Map<Estimator, FittedRoc> fit(
      List<Estimator> wanted, Specification specification, Sample sample) {
    CurveTerms terms = terms(specification);
    Map<Estimator, FittedRoc> bases =
        Estimators.fit(wanted.stream().map(DirectFamily::base).toList(), specification, sample);
    Design healthy = specification.designs().healthy();
    return sample.eachOf(
        wanted,
        estimator -> {
          FittedRoc base = requireNonNull(bases.get(base(estimator)));
          Rows placed = sample.rows().diseased().map(block -> placed(block, base, healthy, terms));
          return new DirectRoc(
              base,
              terms,
              PairScoring.fit(
                  placed,
                  terms.names(0).size(),
                  terms.names(1).size(),
                  specification.settings().get(POINTS),
                  terms.origins(sample.rows().diseased().sample(ORIGIN_ROWS, sample.seed()))));
        });
  }

  @Override
  public FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return new DirectRoc(
        Estimators.restore(base(estimator), specification, state),
        terms(specification),
        state.diseased().numbers(DirectRoc.COEFFICIENTS));
  }

  private static Estimator base(Estimator estimator) {
    return Estimators.named(estimator.equals(ROBUST) ? "robust" : "classical");
  }

  private static CurveTerms terms(Specification specification) {
    return specification
        .settings()
        .get(SLOPE, text -> CurveTerms.of(specification.designs().diseased(), text));
  }

  /**
   * A row is left out for its distance from the other diseased, never for that from the healthy,
   * which is the signal.
   */
  private static Block placed(Block rows, FittedRoc base, Design healthy, CurveTerms terms) {
    Placements placements = base.place(rows, new double[0]);
    double[] weights = rows.weigh(base.residuals(Group.DISEASED).orElseThrow().weights(rows));
    Arrays.setAll(
        weights, i -> healthy.covers(rows, i) && placements.isDefined(i) ? weights[i] : 0);
    double[] values =
        IntStream.range(0, rows.size())
            .mapToDouble(i -> weights[i] > 0 ? placements.placement(i) : 0)
            .toArray();
    return new Block(values, terms.columns(rows)).with(Role.WEIGHT, weights);
  }
}
