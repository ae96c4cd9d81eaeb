package io.robroc.estimator.direct;

import io.robroc.data.Block;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Residuals;
import io.robroc.estimator.Stored;
import io.robroc.roc.Group;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fitted ROC regression.
 *
 * @param base the regression of each group
 */
record DirectRoc(FittedRoc base, CurveModel model) implements FittedRoc {

  @Override
  public List<Optional<RocCurve>> curves(Block points) {
    List<Optional<RocCurve>> bases = base.curves(points);
    double[][] lines = model.lines(points);
    return IntStream.range(0, points.size())
        .mapToObj(
            i -> bases.get(i).<RocCurve>map(curve -> new DirectCurve(curve, model.at(lines, i))))
        .toList();
  }

  @Override
  public Stored state(Group group) {
    return group == Group.HEALTHY ? base.state(group) : model.addTo(base.state(group));
  }

  @Override
  public double localShare(Group group) {
    return base.localShare(group);
  }

  @Override
  public Placements place(Block rows, double[] fpfs) {
    return base.place(rows, fpfs);
  }

  @Override
  public double[] aucs(Block points) {
    return model.aucs(model.lines(points));
  }

  @Override
  public double[] centres(Group group, Block points) {
    return base.centres(group, points);
  }

  @Override
  public List<Problem> warnings(Block points) {
    long falling =
        Stream.of(model.lines(points))
            .skip(1)
            .flatMapToDouble(Arrays::stream)
            .filter(slope -> slope <= 0)
            .count();
    return falling == 0
        ? List.of()
        : List.of(
            Problem.warning(
                "falling_curve",
                "the ROC regression has a slope of 0 or less at "
                    + Wording.count(falling, "grid point")
                    + ", where it gives no ROC curve. Keep --at nearer the data, or simplify"
                    + " --roc-slope."));
  }

  @Override
  public List<Coefficient> coefficients() {
    return model.coefficients();
  }

  @Override
  public Optional<Residuals> residuals(Group group) {
    return base.residuals(group);
  }

  @Override
  public Convergence convergence(Group group) {
    Convergence own = base.convergence(group);
    return new Convergence(
        own.converged() && (group == Group.HEALTHY || model.converged()), own.iterations());
  }

  @Override
  public List<double[]> accuracy(Block points) {
    return List.of(model.lines(points));
  }
}
