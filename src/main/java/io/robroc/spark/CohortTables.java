package io.robroc.spark;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.analysis.GroupModel;
import io.robroc.data.Block;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.inference.Comparison;
import io.robroc.inference.Inference;
import io.robroc.inference.Quantity;
import io.robroc.inference.Study;
import io.robroc.io.output.Column;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Table;
import io.robroc.regression.RegressionFit;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.spark.FitTables.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one cohort's rows of every table but {@code outliers} and {@code problems}. */
final class CohortTables {
  private static final Object[] NOTHING = {};

  private final FitTables tables;
  private final PartWriter writer;
  private final Object[] key;
  private final Study.Result result;
  private final CohortModel model;
  private final Analysis analysis;
  private final @Nullable Inference inference;
  private long undefinedThresholds;

  CohortTables(FitTables tables, PartWriter writer, Object[] key, Study.Result result) {
    this.tables = tables;
    this.writer = writer;
    this.key = key;
    this.result = result;
    model = result.cohort().model();
    analysis = model.analysis();
    inference = result.inference();
  }

  /** The cell for a label, in a column of text or of integers. */
  static Object labelCell(Column column, String label) {
    return column.type() == Column.Type.LONG ? Long.valueOf(label) : label;
  }

  /** Returns the cohort's warnings. */
  List<Problem> write() throws IOException {
    Block points = result.cohort().grid().points();
    for (Estimator estimator : model.estimators()) {
      List<RocCurve> curves = model.curves(estimator, points);
      List<Inference.Bounds> band = inference == null ? List.of() : inference.band(estimator);
      for (int i = 0; i < curves.size(); i++) {
        writeCurve(estimator, i, model.decode(points, i), curves.get(i));
        writeSummary(
            estimator, points, i, curves.get(i), band.isEmpty() ? NOTHING : cells(band.get(i)));
      }
      writeAdjusted(estimator);
      for (Group group : Group.values()) {
        writeFit(estimator, group);
      }
      if (inference != null) {
        writeTests(estimator, points, inference);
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

  private void writeCurve(Estimator estimator, int index, Object[] point, RocCurve curve)
      throws IOException {
    String name = Wording.label(estimator);
    double[] fpfs = analysis.fpfs();
    Table roc = tables.get(Kind.ROC);
    for (int k = 0; k < fpfs.length; k++) {
      OperatingPoint at = curve.at(curve.thresholdForFpf(fpfs[k]));
      writer.write(
          roc,
          key,
          name,
          point,
          fpfs[k],
          at.tpf(),
          inMarkerUnits(at),
          allRows(at),
          bounds(estimator, index * fpfs.length + k, Quantity.TPF, Quantity.THRESHOLD));
    }
    double[] tpfs = analysis.tpfs();
    for (int k = 0; k < tpfs.length; k++) {
      OperatingPoint at = curve.at(curve.thresholdForTpf(tpfs[k]));
      writer.write(
          tables.get(Kind.THRESHOLDS),
          key,
          name,
          point,
          tpfs[k],
          at.fpf(),
          inMarkerUnits(at),
          at.tpf(),
          allRows(at),
          bounds(
              estimator, index * tpfs.length + k, Quantity.TARGET_FPF, Quantity.TARGET_THRESHOLD));
    }
  }

  private void writeSummary(
      Estimator estimator, Block points, int index, RocCurve curve, Object[] band)
      throws IOException {
    OperatingPoint youden = curve.at(curve.youdenThreshold());
    PartialArea part = analysis.partialArea();
    writer.write(
        tables.get(Kind.SUMMARY),
        key,
        Wording.label(estimator),
        model.decode(points, index),
        result.cohort().auc(estimator, index),
        youden.tpf() - youden.fpf(),
        inMarkerUnits(youden),
        part == null ? null : curve.partialAuc(part),
        model.isExtrapolated(points, index),
        allRows(youden),
        bounds(
            estimator,
            index,
            Quantity.AUC,
            Quantity.YOUDEN,
            Quantity.YOUDEN_THRESHOLD,
            Quantity.PARTIAL_AUC),
        band);
  }

  private void writeAdjusted(Estimator estimator) throws IOException {
    AdjustedCurve curve = result.cohort().adjusted().get(estimator);
    if (curve != null) {
      double[] tpfs = curve.tpfs();
      double auc = curve.auc();
      for (int k = 0; k < tpfs.length; k++) {
        writer.write(
            tables.get(Kind.ADJUSTED),
            key,
            Wording.label(estimator),
            analysis.fpfs()[k],
            tpfs[k],
            auc,
            bounds(estimator, k, Quantity.ADJUSTED_TPF),
            bounds(estimator, 0, Quantity.ADJUSTED_AUC));
      }
    }
  }

  private void writeFit(Estimator estimator, Group group) throws IOException {
    GroupModel fitted = model.group(group);
    RegressionFit regression = fitted.fit(estimator).regression();
    ResidualDistribution residuals = fitted.fit(estimator).residuals();
    Object[] names = {Wording.label(estimator), Wording.label(group)};
    List<String> terms = GroupModel.coefficientNames(fitted.design());
    double[] coefficients = fitted.coefficients(estimator);
    for (int j = 0; j < terms.size(); j++) {
      writer.write(
          tables.get(Kind.COEFFICIENTS),
          key,
          names,
          terms.get(j),
          coefficients[j],
          bounds(estimator, j, Quantity.fitOf(group)));
    }
    writer.write(
        tables.get(Kind.FITS),
        key,
        names,
        fitted.summary().count(),
        regression.scale(),
        finite(residuals.cutoff()),
        residuals.rejected(),
        analysis.scale().transform().label(),
        regression.converged(),
        regression.iterations(),
        finite(residuals.limits().low()),
        finite(residuals.limits().high()),
        bounds(estimator, terms.size(), Quantity.fitOf(group)),
        inference == null
            ? NOTHING
            : new Object[] {
              inference.method(), inference.resampling().draws(), inference.failures(estimator)
            });
  }

  private void writeTests(Estimator estimator, Block points, Inference drawn) throws IOException {
    String name = Wording.label(estimator);
    for (Inference.Test test : drawn.tests(estimator)) {
      writer.write(tables.get(Kind.TESTS), key, name, test.term(), test.statistic(), test.pValue());
    }
    CohortResult against = result.against();
    if (against != null) {
      List<Comparison> comparisons = Comparison.of(drawn, estimator);
      for (int i = 0; i < points.size(); i++) {
        writer.write(
            tables.get(Kind.COMPARISON),
            key,
            name,
            model.decode(points, i),
            cells(comparisons.get(i)));
      }
      writer.write(
          tables.get(Kind.ADJUSTED_COMPARISON),
          key,
          name,
          cells(comparisons.get(points.size())),
          analysis.scale().transform().label(),
          against.model().analysis().scale().transform().label());
    }
  }

  /** The cells of some intervals; none without a bootstrap. */
  private Object[] bounds(Estimator estimator, int index, Quantity... quantities) {
    Inference drawn = inference;
    return drawn == null
        ? NOTHING
        : Stream.of(quantities)
            .flatMap(quantity -> Stream.of(cells(drawn.interval(estimator, quantity, index))))
            .toArray();
  }

  private static Object[] cells(Inference.Bounds bounds) {
    return new Object[] {finite(bounds.lower()), finite(bounds.upper())};
  }

  private static Object[] cells(Comparison one) {
    return new Object[] {
      one.auc(),
      one.auc() - one.difference(),
      one.difference(),
      one.bounds().lower(),
      one.bounds().upper(),
      one.pValue()
    };
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static Object[] allRows(OperatingPoint point) {
    return new Object[] {point.fpfAllRows(), point.tpfAllRows()};
  }

  private double inMarkerUnits(OperatingPoint point) {
    double threshold = finite(analysis.scale().toMarkerOrBeyond(point.threshold()));
    undefinedThresholds += Double.isNaN(threshold) && Double.isFinite(point.threshold()) ? 1 : 0;
    return threshold;
  }
}
