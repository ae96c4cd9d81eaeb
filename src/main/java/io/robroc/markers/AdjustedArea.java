package io.robroc.markers;

import io.robroc.analysis.CohortModel;
import io.robroc.calibration.Validation;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.distribution.WeightedEcdf;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Design;
import io.robroc.regression.Projection;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.Freedom;
import io.robroc.sampling.UnitVariance;
import io.robroc.settings.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An adjusted AUC, with what each row adds to its error. Those parts are DeLong's, and for the
 * healthy also what their regression moves the diseased by, which counts where the groups differ in
 * their covariates.
 */
record AdjustedArea(double value, double[] parts) {
  /** The healthy's density at a residual is that of this many scales to each side. */
  private static final double WINDOW = 0.25;

  /** Takes rows whose factor levels the healthy have. */
  static AdjustedArea of(CohortModel model, Estimator estimator, Labelled sample) {
    Block rows = sample.rows();
    AdjustedCurve curve =
        model
            .only(List.of(estimator))
            .adjusted(Rows.of(rows.filter(row -> row >= sample.healthy())), new double[0])
            .get(estimator);
    if (curve == null) {
      throw undefined();
    }
    double area = curve.auc();
    double[] sizes = model.standardised(estimator, rows);
    ByGroup<double[]> weights = ByGroup.of(group -> kept(model, estimator, sample, group));
    ByGroup<WeightedEcdf> laws = weights.map(own -> Labelled.law(sizes, own));
    ByGroup<double[]> shares =
        weights.map(own -> Vectors.moved(new double[own.length], 1 / Vectors.sum(own), own));
    double[] parts = new double[sizes.length];
    double[] pulls = new double[sizes.length];
    for (int row = 0; row < sizes.length; row++) {
      if (row < sample.healthy()) {
        parts[row] = shares.healthy()[row] * (laws.diseased().midShareAbove(sizes[row], 0) - area);
      } else {
        WeightedEcdf law = laws.healthy();
        parts[row] = shares.diseased()[row] * (1 - law.midShareAbove(sizes[row], 0) - area);
        pulls[row] =
            shares.diseased()[row]
                * (law.shareAbove(sizes[row] - WINDOW) - law.shareAbove(sizes[row] + WINDOW))
                / (2 * WINDOW);
      }
    }
    addRegression(model.healthy().design(), rows, weights.healthy(), sizes, pulls, parts);
    for (int row = 0; row < parts.length; row++) {
      // Residuals are smaller than errors, by what each group has spent on its fit.
      double count = row < sample.healthy() ? sample.healthy() : parts.length - sample.healthy();
      double spent = row < sample.healthy() ? model.healthy().design().meanColumns() : 1;
      parts[row] *= Math.sqrt(count / Math.max(1, count - spent));
    }
    return new AdjustedArea(area, parts);
  }

  static InputException undefined() {
    return new InputException(
        "no_adjusted_curve",
        "no kept diseased row has factor levels that the healthy have too. Merge levels.");
  }

  /** With limits at a level. */
  Validation.Share share(Labelled sample, ByGroup<Freedom> freedom, double level) {
    ByGroup<Integer> counts = new ByGroup<>(sample.healthy(), parts.length - sample.healthy());
    return Validation.Share.of(
        value,
        sample.reach(freedom, level) * UnitVariance.error(sample.rows(), parts),
        ByGroup.of(group -> freedom.get(group).counting(counts.get(group), 1, level)));
  }

  private static double[] kept(
      CohortModel model, Estimator estimator, Labelled sample, Group group) {
    double[] weights = sample.weights(group);
    double[] kept = model.kept(estimator, group, sample.rows());
    Arrays.setAll(weights, row -> weights[row] > 0 ? weights[row] * kept[row] : 0);
    return weights;
  }

  /**
   * A healthy residual r moves the slopes of the mean as in least squares, and those of the log
   * scale as {@code (r^2 - 1) / 2} would. The pulls are what a diseased row's rise adds to the
   * area.
   */
  private static void addRegression(
      Design design, Block rows, double[] weights, double[] sizes, double[] pulls, double[] parts) {
    List<double[]> columns = List.of(design.apply(rows).columns());
    double[] near = Arrays.stream(sizes).map(size -> Math.max(-1e6, Math.min(1e6, size))).toArray();
    Projection constant = Projection.ofConstant(weights);
    for (boolean ofScale : new boolean[] {false, true}) {
      int split = design.meanColumns();
      for (double[] column :
          constant.added(
              ofScale ? columns.subList(split, columns.size()) : columns.subList(0, split))) {
        double gain =
            IntStream.range(0, near.length)
                .mapToDouble(row -> pulls[row] * column[row] * (ofScale ? near[row] : 1))
                .sum();
        for (int row = 0; row < near.length; row++) {
          parts[row] -=
              gain
                  * weights[row]
                  * column[row]
                  * (ofScale ? (near[row] * near[row] - 1) / 2 : near[row]);
        }
      }
    }
  }
}
