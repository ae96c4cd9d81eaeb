package io.robroc.estimator.bayes;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.formula.Design;
import io.robroc.regression.Cholesky;
import io.robroc.roc.LocationScale;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A group's rows in the units that the priors are stated in. The marker and each numeric covariate
 * have mean 0 and deviation 1. So has a derived column, such as a square or a product, once it is
 * freed of the columns before it: the model stays that of the formula, whatever the covariates'
 * origins.
 *
 * @param recipes each standard column as a combination of those of the design
 */
record StandardRows(Block rows, double[][] recipes, double mean, double deviation)
    implements Serializable {
  /** Takes rows that a design with an intercept and independent columns was applied to. */
  static StandardRows of(Design design, Block plain) {
    int width = plain.width();
    double[][] columns = plain.columns().clone();
    double[][] recipes = new double[width][width];
    for (int j = 0; j < width; j++) {
      recipes[j][j] = 1;
      if (design.kind(j) != Design.ColumnKind.UNITLESS) {
        int earlier = design.kind(j) == Design.ColumnKind.COVARIATE ? 1 : j;
        double[] slopes = leastSquares(Arrays.copyOf(columns, earlier), columns[j]);
        for (int k = 0; k < earlier; k++) {
          columns[j] = Vectors.moved(columns[j], -slopes[k], columns[k]);
          Vectors.addTo(recipes[j], -slopes[k], recipes[k]);
        }
        double deviation = deviation(columns[j]);
        Vectors.multiply(columns[j], 1 / deviation);
        Vectors.multiply(recipes[j], 1 / deviation);
      }
    }
    LocationScale marker =
        new LocationScale(
            Vectors.sum(plain.response()) / plain.size(), deviation(plain.response()));
    return new StandardRows(
        new Block(Arrays.stream(plain.response()).map(marker::standardise).toArray(), columns),
        recipes,
        marker.mean(),
        marker.scale());
  }

  double[] leastSquares() {
    return leastSquares(rows.columns(), rows.response());
  }

  /** The same draws for the design's own columns, and the marker on the working scale. */
  MixtureDraws restore(MixtureDraws standard) {
    MixtureDraws plain = MixtureDraws.empty(standard.size(), recipes.length);
    Arrays.fill(plain.coefficients()[0], mean);
    for (int j = 0; j < recipes.length; j++) {
      for (int k = 0; k <= j; k++) {
        Vectors.addTo(
            plain.coefficients()[k], deviation * recipes[j][k], standard.coefficients()[j]);
      }
    }
    Vectors.addTo(plain.weights(), 1, standard.weights());
    Vectors.addTo(plain.sharpness(), 1 / deviation, standard.sharpness());
    return plain;
  }

  private static double deviation(double[] values) {
    // Through a power of two, which changes no digit, so that no square overflows.
    int exponent = Math.getExponent(Arrays.stream(values).map(Math::abs).max().orElseThrow());
    return Math.scalb(
        Math.sqrt(
            StatUtils.variance(
                Arrays.stream(values).map(value -> Math.scalb(value, -exponent)).toArray())),
        exponent);
  }

  private static double[] leastSquares(double[][] columns, double[] response) {
    double[][] squares = Triangles.diagonal(columns.length, 0);
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      Arrays.setAll(squares[j], k -> Vectors.dot(column, columns[k]));
    }
    return new Cholesky(squares)
        .solve(Stream.of(columns).mapToDouble(column -> Vectors.dot(column, response)).toArray());
  }
}
