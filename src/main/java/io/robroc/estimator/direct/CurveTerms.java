package io.robroc.estimator.direct;

import io.robroc.data.Block;
import io.robroc.data.Tally;
import io.robroc.data.Vectors;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.settings.InputException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The terms of the curve's intercept, which is part 0, and of its slope, which is part 1. */
record CurveTerms(List<Design> parts) implements Serializable {
  /** Takes the design of the diseased, and the slope's formula. */
  static CurveTerms of(Design diseased, String slope) {
    Formula formula = diseased.formula().withDiseased(slope).ofDiseased();
    if (!formula.columns().equals(diseased.formula().columns()) || formula.hasBases()) {
      throw InputException.usage(
          "it takes the covariates of --formula, without splines, poly() or scale(). Change it.");
    }
    return new CurveTerms(List.of(diseased, diseased.with(formula)));
  }

  List<String> names(int part) {
    return parts.get(part).terms();
  }

  /** Those of both parts. */
  double[][] columns(Block rows) {
    return parts.stream()
        .flatMap(design -> Stream.of(design.apply(rows).columns()).limit(design.meanColumns()))
        .toArray(double[][]::new);
  }

  /**
   * For each column, a value near those of some rows; zero for an intercept, and in a part without
   * one.
   */
  double[] origins(Block rows) {
    double[][] columns = columns(rows);
    int first = parts.get(0).meanColumns();
    return IntStream.range(0, columns.length)
        .mapToDouble(
            j ->
                j == 0 || j == first || !parts.get(j < first ? 0 : 1).formula().intercept()
                    ? 0
                    : Tally.of(columns[j]).median())
        .toArray();
  }

  /** Each part at each row, from the coefficients of both. */
  double[][] values(Block rows, double[] coefficients) {
    double[][] columns = columns(rows);
    double[][] values = new double[2][rows.size()];
    int first = parts.get(0).meanColumns();
    for (int j = 0; j < columns.length; j++) {
      Vectors.addTo(values[j < first ? 0 : 1], coefficients[j], columns[j]);
    }
    return values;
  }
}
