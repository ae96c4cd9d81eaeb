package io.robroc.spark;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.analysis.GroupModel;
import io.robroc.io.output.Column;
import io.robroc.io.output.PartWriter;
import io.robroc.problem.Problem;
import io.robroc.regression.RegressionFit;
import io.robroc.residuals.ResidualDistribution;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import io.robroc.rows.Block;
import io.robroc.text.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Writes one cohort's rows of every table. */
final class CohortTables {
  private final FitTables tables;
  private final PartWriter writer;
  private final Object[] key;
  private final CohortResult result;
  private final CohortModel model;
  private final Analysis analysis;
  private long undefinedThresholds;

  CohortTables(FitTables tables, PartWriter writer, Object[] key, CohortResult result) {
    this.tables = tables;
    this.writer = writer;
    this.key = key;
    this.result = result;
    model = result.model();
    analysis = model.analysis();
  }

  /** The cell for a label, in a column of text or of integers. */
  static Object labelCell(Column column, String label) {
    return column.type() == Column.Type.LONG ? Long.valueOf(label) : label;
  }

  /**
   * Writes all tables but {@code outliers} and {@code problems}, and returns the cohort's warnings.
   */
  List<Problem> write() throws IOException {
    Block points = result.grid().points();
    for (Estimator estimator : model.estimators()) {
      String name = Wording.label(estimator);
      List<RocCurve> curves = model.curves(estimator, points);
      for (int i = 0; i < curves.size(); i++) {
        writeCurve(name, model.decode(points, i), curves.get(i), model.isExtrapolated(points, i));
      }
      writeAdjusted(estimator);
      for (Group group : Group.values()) {
        writeFit(estimator, group);
      }
    }

    List<Problem> warnings = new ArrayList<>(result.warnings());
    if (undefinedThresholds > 0) {
      warnings.add(
          Problem.warning(
              "threshold_undefined",
              "left "
                  + Wording.count(undefinedThresholds, "threshold")
                  + " empty: the fit puts them beyond every marker value that the transform "
                  + analysis.scale().transform().label()
                  + " accepts. Keep --at nearer the data, or choose another --transform."));
    }
    return warnings;
  }

  private void writeCurve(String estimator, Object[] point, RocCurve curve, boolean extrapolated)
      throws IOException {
    for (double fpf : analysis.fpfs()) {
      OperatingPoint at = curve.at(curve.thresholdForFpf(fpf));
      writer.write(
          tables.roc(), key, estimator, point, fpf, at.tpf(), inMarkerUnits(at), allRows(at));
    }
    for (double tpf : analysis.tpfs()) {
      OperatingPoint at = curve.at(curve.thresholdForTpf(tpf));
      writer.write(
          tables.thresholds(),
          key,
          estimator,
          point,
          tpf,
          at.fpf(),
          inMarkerUnits(at),
          at.tpf(),
          allRows(at));
    }
    OperatingPoint youden = curve.at(curve.youdenThreshold());
    PartialArea part = analysis.partialArea();
    writer.write(
        tables.summary(),
        key,
        estimator,
        point,
        curve.auc(),
        youden.tpf() - youden.fpf(),
        inMarkerUnits(youden),
        part == null ? null : curve.partialAuc(part),
        extrapolated,
        allRows(youden));
  }

  private void writeAdjusted(Estimator estimator) throws IOException {
    AdjustedCurve curve = result.adjusted().get(estimator);
    if (curve != null) {
      double[] tpfs = curve.tpfs();
      double auc = curve.auc();
      for (int k = 0; k < tpfs.length; k++) {
        writer.write(
            tables.adjusted(), key, Wording.label(estimator), analysis.fpfs()[k], tpfs[k], auc);
      }
    }
  }

  private void writeFit(Estimator estimator, Group group) throws IOException {
    GroupModel fitted = model.group(group);
    RegressionFit regression = fitted.fit(estimator).regression();
    ResidualDistribution residuals = fitted.fit(estimator).residuals();
    Object[] names = {Wording.label(estimator), Wording.label(group)};
    List<String> terms = fitted.design().terms();
    for (int j = 0; j < terms.size(); j++) {
      writer.write(tables.coefficients(), key, names, terms.get(j), regression.coefficients()[j]);
    }
    writer.write(
        tables.fits(),
        key,
        names,
        fitted.profile().count(),
        regression.scale(),
        Double.isFinite(residuals.cutoff()) ? residuals.cutoff() : null,
        residuals.rejected(),
        analysis.scale().transform().label(),
        regression.converged(),
        regression.iterations());
  }

  private static Object[] allRows(OperatingPoint point) {
    return new Object[] {point.fpfAllRows(), point.tpfAllRows()};
  }

  private @Nullable Double inMarkerUnits(OperatingPoint point) {
    if (Double.isInfinite(point.threshold())) {
      return null;
    }
    OptionalDouble threshold = analysis.scale().toMarker(point.threshold());
    if (threshold.isEmpty()) {
      undefinedThresholds++;
      return null;
    }
    return threshold.getAsDouble();
  }
}
