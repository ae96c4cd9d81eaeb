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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A fitted ROC regression.
 *
 * @param base the regression of each group
 * @param estimates of the intercept's terms, and then of the slope's
 */
record DirectRoc(FittedRoc base, CurveTerms terms, double[] estimates) implements FittedRoc {
  static final String COEFFICIENTS = "roc_coefficients";

  @Override
  public List<Optional<RocCurve>> curves(Block points) {
    List<Optional<RocCurve>> bases = base.curves(points);
    double[][] lines = terms.values(points, estimates);
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                bases
                    .get(i)
                    .<RocCurve>map(curve -> new DirectCurve(curve, lines[0][i], lines[1][i])))
        .toList();
  }

  @Override
  public Stored state(Group group) {
    return group == Group.HEALTHY
        ? base.state(group)
        : base.state(group).put(COEFFICIENTS, estimates);
  }

  @Override
  public Placements place(Block rows, double[] fpfs) {
    return base.place(rows, fpfs);
  }

  @Override
  public double[] aucs(Block points) {
    double[][] lines = terms.values(points, estimates);
    return IntStream.range(0, points.size())
        .mapToDouble(
            i ->
                Double.isFinite(lines[0][i] + lines[1][i])
                    ? DirectCurve.auc(lines[0][i], lines[1][i])
                    : Double.NaN)
        .toArray();
  }

  @Override
  public double[] centres(Group group, Block points) {
    return base.centres(group, points);
  }

  @Override
  public List<Problem> warnings(Block points) {
    long falling =
        Arrays.stream(terms.values(points, estimates)[1]).filter(slope -> slope <= 0).count();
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
    List<Coefficient> all = new ArrayList<>();
    for (int part = 0; part < 2; part++) {
      for (String term : terms.names(part)) {
        all.add(
            new Coefficient(
                part == 0 ? "roc_intercept" : "roc_slope", term, estimates[all.size()]));
      }
    }
    return all;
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
  public List<double[]> accuracy(Block points) {
    return List.of(terms.values(points, estimates));
  }
}
