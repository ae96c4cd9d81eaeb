package io.robroc.regression;

import io.robroc.data.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Columns that are orthonormal under some weights, by modified Gram-Schmidt, and the weighted least
 * squares that they give. The first is constant. A row of weight zero is carried along.
 */
public record Projection(double[] weights, List<double[]> columns) {
  /** The share of a column's sum of squares that earlier columns must leave unexplained. */
  private static final double INDEPENDENCE = 1e-18;

  public static Projection ofConstant(double[] weights) {
    return new Projection(weights, List.of()).with(List.of(Vectors.ones(weights.length)));
  }

  /** With those of some columns that the earlier ones do not span. */
  public Projection with(List<double[]> more) {
    Projection wider = new Projection(weights, new ArrayList<>(columns));
    for (double[] column : more) {
      double[] rest = wider.residuals(column);
      double squares = product(rest, rest);
      if (squares > INDEPENDENCE * product(column, column)) {
        Vectors.multiply(rest, 1 / Math.sqrt(squares));
        wider.columns.add(rest);
      }
    }
    return wider;
  }

  /** The columns that {@link #with} would add. */
  public List<double[]> added(List<double[]> more) {
    List<double[]> all = with(more).columns;
    return all.subList(columns.size(), all.size());
  }

  /** A new array, of the values less their fit. */
  public double[] residuals(double[] values) {
    double[] rest = values.clone();
    columns.forEach(column -> Vectors.addTo(rest, -product(column, rest), column));
    return rest;
  }

  public double product(double[] first, double[] second) {
    double sum = 0;
    for (int row = 0; row < weights.length; row++) {
      sum += weights[row] * first[row] * second[row];
    }
    return sum;
  }
}
