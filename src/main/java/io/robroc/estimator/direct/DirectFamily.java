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
import io.robroc.estimator.ordinal.ProbitFit;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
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

  /** The values of {@code --roc-baseline}. */
  private enum Form {
    BINORMAL,
    FREE
  }

  private static final Setting<Form> BASELINE =
      SETTINGS.choice(
          "roc-baseline",
          "FORM",
          "For rocglm, the curve's shape: binormal or free.",
          Form.BINORMAL);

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
    if (settings.get(BASELINE) == Form.FREE) {
      return "used a probit regression of the curve with a free baseline (Cai, 2004); for the"
          + " placement values it "
          + Estimators.describe(base(estimator), settings);
    }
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
            Feature.DISEASED_FORMULA),
        new Refusal(
            "It models a ROC curve, which needs two groups. Use robust or classical.",
            Feature.ONE_GROUP));
  }

  @Override
  public Map<Estimator, FittedRoc> fit(
      List<Estimator> wanted, Specification specification, Sample sample) {
    CurveTerms terms = terms(specification);
    boolean free = isFree(specification);
    Map<Estimator, FittedRoc> bases =
        Estimators.fit(wanted.stream().map(DirectFamily::base).toList(), specification, sample);
    Design healthy = specification.designs().healthy();
    return sample.eachOf(
        wanted,
        estimator -> {
          FittedRoc base = requireNonNull(bases.get(base(estimator)));
          Rows placed = sample.rows().diseased().map(block -> placed(block, base, healthy));
          if (free) {
            return new DirectRoc(
                base,
                new CurveModel.Free(
                    ProbitFit.of(
                        meanTerms(specification), placed.filter(Block::weights), sample.seed())));
          }
          return new DirectRoc(
              base,
              new CurveModel.Straight(
                  terms,
                  PairScoring.fit(
                      placed.map(block -> block.withColumns(terms.columns(block))),
                      terms.names(0).size(),
                      terms.names(1).size(),
                      specification.settings().get(POINTS),
                      terms.origins(sample.rows().diseased().sample(ORIGIN_ROWS, sample.seed())))));
        });
  }

  @Override
  public FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return new DirectRoc(
        Estimators.restore(base(estimator), specification, state),
        isFree(specification)
            ? CurveModel.Free.restore(meanTerms(specification), state.diseased())
            : new CurveModel.Straight(
                terms(specification), state.diseased().numbers(CurveModel.COEFFICIENTS)));
  }

  private static boolean isFree(Specification specification) {
    Settings settings = specification.settings();
    boolean free = settings.get(BASELINE) == Form.FREE;
    Formula formula = specification.designs().diseased().formula();
    if (free
        && (terms(specification).names(1).size() > 1
            || !settings.get(POINTS).equals(Settings.ofFlags(Map.of()).get(POINTS))
            || !formula.intercept())) {
      throw settings.error(
          BASELINE,
          "a free one takes neither --roc-slope nor --roc-points, and needs the formula's"
              + " intercept. Remove them, or use binormal.");
    }
    return free;
  }

  /** The design of the diseased without the terms of its scale. */
  private static Design meanTerms(Specification specification) {
    return specification.designs().diseased().withoutScale();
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
  private static Block placed(Block rows, FittedRoc base, Design healthy) {
    Placements placements = base.place(rows, new double[0]);
    double[] weights = rows.weigh(base.residuals(Group.DISEASED).orElseThrow().weights(rows));
    Arrays.setAll(
        weights, i -> healthy.covers(rows, i) && placements.isDefined(i) ? weights[i] : 0);
    double[] values =
        IntStream.range(0, rows.size())
            .mapToDouble(i -> weights[i] > 0 ? placements.placement(i) : 0)
            .toArray();
    return new Block(values, rows.columns()).with(Role.WEIGHT, weights);
  }
}
