package io.robroc.estimator.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Values at ascending knots, joined by lines, and level beyond the ends. */
record Polyline(double[] knots, double[] values) implements Serializable {
  static Polyline of(double[] knots, DoubleUnaryOperator function) {
    return new Polyline(knots, Arrays.stream(knots).map(function).toArray());
  }

  double at(double x) {
    if (Double.isNaN(x)) {
      return x;
    }
    int found = Arrays.binarySearch(knots, x);
    int above = -found - 1;
    if (found >= 0 || above == 0 || above == knots.length) {
      return values[found >= 0 ? found : Math.max(0, above - 1)];
    }
    double share = (x - knots[above - 1]) / (knots[above] - knots[above - 1]);
    return values[above - 1] + share * (values[above] - values[above - 1]);
  }
}
