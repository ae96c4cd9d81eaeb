package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import java.util.Arrays;

/**
 * A change of origin and units that brings the response and each column near 1. It keeps offsets,
 * such as calendar years, from costing digits, and it is robust, so that outliers cannot either.
 */
final class Standardisation implements Rows.Mapping {
  private final boolean intercept;
  private final ColumnScale response;
  private final ColumnScale[] columns;

  /** With an intercept, which must be the first column, the others are centred too. */
  Standardisation(Block sample, boolean intercept) {
    this.intercept = intercept;
    response = ColumnScale.of(sample.response(), intercept);
    columns = new ColumnScale[sample.width()];
    Arrays.setAll(
        columns,
        j ->
            intercept && j == 0
                ? ColumnScale.UNIT
                : ColumnScale.of(sample.columns()[j], intercept));
  }

  @Override
  public Block apply(Block block) {
    double[][] standardised = new double[columns.length][];
    Arrays.setAll(standardised, j -> columns[j].standardise(block.columns()[j]));
    return new Block(response.standardise(block.response()), standardised, block.roles());
  }

  /** The smallest standardised scale that is more than rounding error. */
  double scaleFloor() {
    return response.resolution() / response.unit();
  }

  /** A fit to standardised rows, in the units of the original ones. */
  RegressionFit restore(RegressionFit fit) {
    double[] coefficients = new double[columns.length];
    double offset = response.origin();
    for (int j = 0; j < coefficients.length; j++) {
      coefficients[j] = fit.coefficients()[j] * (response.unit() / columns[j].unit());
      offset -= coefficients[j] * columns[j].origin();
    }
    if (intercept) {
      coefficients[0] += offset;
    }
    return new RegressionFit(
        fit.mean(), coefficients, fit.scale() * response.unit(), fit.converged(), fit.iterations());
  }
}
