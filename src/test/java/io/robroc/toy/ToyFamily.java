package io.robroc.toy;

import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import io.robroc.regression.RegressionFit;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * An estimator and two settings that only the tests have. Each group's marker is normal about its
 * least-squares mean, with the scale times {@code --toy-stretch}. Its fits give their curves and
 * their state, and have no residuals or coefficients.
 */
public final class ToyFamily implements EstimatorFamily {
  private static final Estimator TOY = new Estimator("toy");
  private static final SettingGroup SETTINGS = new SettingGroup();
  private static final Setting<Double> STRETCH =
      SETTINGS
          .number("toy-stretch", "K", "Multiplies the scales.", k -> k > 0, "a positive number")
          .byDefault("1");
  private static final Setting<Integer> STEPS =
      SETTINGS.whole("toy-steps", "N", "With none it does not converge.", 0, 9).byDefault("1");

  @Override
  public List<Estimator> estimators() {
    return List.of(TOY);
  }

  @Override
  public List<Setting<?>> settings() {
    return SETTINGS.list();
  }

  @Override
  public Map<Estimator, FittedRoc> fit(
      List<Estimator> wanted, Specification specification, Sample sample) {
    return Map.of(
        TOY,
        restore(
            TOY,
            specification,
            sample.eachGroup(
                group -> {
                  Design design = specification.designs().get(group);
                  RegressionFit fit =
                      design
                          .regression(
                              sample.rows().get(group).map(design::apply), sample.seed(group))
                          .leastSquares();
                  return new Stored()
                      .put("slopes", fit.coefficients())
                      .put("deviation", fit.scale());
                })));
  }

  @Override
  public FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return new Fit(
        specification.designs(),
        state.map(own -> own.numbers("slopes")),
        state.map(own -> own.get("deviation", Double.class)),
        specification.settings().get(STRETCH),
        specification.settings().get(STEPS));
  }

  private record Fit(
      ByGroup<Design> designs,
      ByGroup<double[]> slopes,
      ByGroup<Double> deviations,
      double stretch,
      int steps)
      implements FittedRoc {
    @Override
    public List<Optional<RocCurve>> curves(Block points) {
      ByGroup<double[]> means =
          ByGroup.of(
              group ->
                  designs
                      .get(group)
                      .formula()
                      .mean()
                      .means(designs.get(group).apply(points), slopes.get(group)));
      return IntStream.range(0, points.size())
          .mapToObj(
              i ->
                  Optional.<RocCurve>of(
                      new ToyCurve(
                          new NormalDistribution(
                              null, means.healthy()[i], stretch * deviations.healthy()),
                          new NormalDistribution(
                              null, means.diseased()[i], stretch * deviations.diseased()))))
          .toList();
    }

    @Override
    public Stored state(Group group) {
      return new Stored().put("slopes", slopes.get(group)).put("deviation", deviations.get(group));
    }

    @Override
    public Convergence convergence(Group group) {
      return new Convergence(steps > 0, steps);
    }
  }
}
