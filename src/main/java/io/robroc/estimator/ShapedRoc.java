package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.formula.Design;
import io.robroc.roc.ByGroup;
import io.robroc.roc.ErrorModel;
import io.robroc.roc.Group;
import io.robroc.roc.LocationScale;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.roc.ShapedCurve;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A fit of means and scales, whose errors have the {@link Shape} that {@code --shape-by} gives
 * them.
 */
record ShapedRoc(LocationScaleFit<?> base, ByGroup<Shape> shapes) implements FittedRoc {

  /** The fit itself, unless it is to be shaped and can be. */
  static FittedRoc of(FittedRoc fit, Specification specification, Sample sample) {
    boolean smooth = specification.settings().get(ResidualSettings.ERRORS) == ErrorModel.SMOOTH;
    return with(
        fit,
        specification,
        (base, covariate) ->
            sample.eachGroup(
                group ->
                    Shape.of(
                        sample.rows().get(group), covariate, base.groups().get(group), smooth)));
  }

  static FittedRoc restore(FittedRoc fit, Specification specification, ByGroup<Stored> state) {
    return with(
        fit, specification, (base, covariate) -> state.map(own -> Shape.restore(covariate, own)));
  }

  private static FittedRoc with(
      FittedRoc fit,
      Specification specification,
      BiFunction<LocationScaleFit<?>, Integer, ByGroup<Shape>> shapes) {
    String name = ResidualSettings.shapeColumn(specification.settings()).orElse(null);
    if (name == null || !(fit instanceof LocationScaleFit<?> base)) {
      return fit;
    }
    Design design = specification.designs().healthy();
    int covariate = design.formula().columns().indexOf(name);
    if (design.covariates().get(covariate).isFactor()) {
      throw new InputException(
          "not_a_number",
          "--shape-by names "
              + Wording.quote(name)
              + ", which is no number. For a shape of each level, use --by.");
    }
    return new ShapedRoc(base, shapes.apply(base, covariate));
  }

  private ShapedCurve.Side[] sides(Group group, Block points) {
    LocationScaleGroup own = base.groups().get(group);
    LocationScale[] at = own.at(points);
    ShapedCurve.Side[] sides = new ShapedCurve.Side[at.length];
    Arrays.setAll(
        sides,
        row ->
            new ShapedCurve.Side(at[row], shapes.get(group).at(points, row), own.distribution()));
    return sides;
  }

  @Override
  public List<Optional<RocCurve>> curves(Block points) {
    ByGroup<ShapedCurve.Side[]> sides = shapes.each(group -> sides(group, points));
    return IntStream.range(0, points.size())
        .mapToObj(
            row ->
                Optional.<RocCurve>of(new ShapedCurve(sides.healthy()[row], sides.diseased()[row]))
                    .filter(
                        curve ->
                            sides.healthy()[row].at().isDefined()
                                && sides.diseased()[row].at().isDefined()))
        .toList();
  }

  @Override
  public Placements place(Block rows, double[] fpfs) {
    return new ShapedCurve.Placed(sides(Group.HEALTHY, rows), rows.response(), fpfs);
  }

  @Override
  public Stored state(Group group) {
    return shapes.get(group).addTo(base.state(group));
  }

  @Override
  public double localShare(Group group) {
    return shapes.get(group).share();
  }

  @Override
  public double[] centres(Group group, Block points) {
    return base.centres(group, points);
  }

  @Override
  public List<Problem> warnings(Block points) {
    return base.warnings(points);
  }

  @Override
  public List<Coefficient> coefficients() {
    return base.coefficients();
  }

  @Override
  public Map<String, Double> figures(Group group) {
    return base.figures(group);
  }

  @Override
  public Optional<Residuals> residuals(Group group) {
    return base.residuals(group);
  }

  @Override
  public Convergence convergence(Group group) {
    return base.convergence(group);
  }

  @Override
  public Optional<FittedRoc> withHealthyOf(FittedRoc other) {
    ShapedRoc healthy = (ShapedRoc) other;
    return base.withHealthyOf(healthy.base)
        .map(
            both ->
                new ShapedRoc(
                    (LocationScaleFit<?>) both,
                    new ByGroup<>(healthy.shapes.healthy(), shapes.diseased())));
  }
}
