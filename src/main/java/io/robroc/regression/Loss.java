package io.robroc.regression;

import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loss {@code rho(u)} of standardised residuals, with {@code psi} proportional to its slope. */
interface Loss extends Serializable {

  /** {@code rho(u) = u^2}. */
  Loss SQUARE =
      (residuals, scale, rowWeights, weights, curvatures) -> {
        Arrays.fill(weights, 1);
        Arrays.fill(curvatures, 1);
        Vectors.multiply(residuals, 1 / scale);
        double[] plain = rowWeights == null ? residuals : residuals.clone();
        if (rowWeights != null) {
          Stream.of(residuals, weights, curvatures)
              .forEach(values -> Vectors.multiply(values, rowWeights));
        }
        double squares = Vectors.dot(residuals, plain);
        return new Sums(squares, squares);
      };

  /** The sums of {@code rho(u)} and of {@code psi(u) u}. */
  record Sums(double loss, double weightedSquares) {}

  /**
   * Turns each residual into {@code psi(u)}, and fills in {@code psi(u) / u} and {@code psi'(u)},
   * which are 1 at zero. All are multiplied by the row's weight.
   */
  Sums evaluate(
      double[] residuals,
      double scale,
      double @Nullable [] rowWeights,
      double[] weights,
      double[] curvatures);
}
