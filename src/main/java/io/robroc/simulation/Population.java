package io.robroc.simulation;

import io.robroc.formula.Arithmetic;
import io.robroc.rows.Block;
import io.robroc.text.Decimals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** One group of a scenario: {@code marker = mean(x) + scale(x) * e}, with x uniform. */
record Population(
    int size, Interval x, Arithmetic mean, Arithmetic scale, Errors errors, Contamination outliers)
    implements Serializable {
  static final List<String> COLUMNS = List.of("x");

  static Block points(double[] xs) {
    return new Block(new double[xs.length], new double[][] {xs});
  }

  Block draw(RandomGenerator random) {
    double[] xs = new double[size];
    double[] markers = new double[size];
    for (int i = 0; i < size; i++) {
      boolean outlier = i < outliers.rows();
      xs[i] = (outlier ? outliers.x() : x).draw(random);
      double error = errors.draw(random);
      markers[i] = outlier ? outliers.shift() + outliers.spread() * error : error;
    }
    Block block = new Block(markers, new double[][] {xs});
    double[] means = mean.evaluate(block);
    double[] scales = scale.evaluate(block);
    Arrays.setAll(markers, i -> means[i] + scales[i] * markers[i]);
    return block;
  }

  /** All that its samples depend on. A change of this text changes every random stream. */
  String identity() {
    String clean = String.join(";", "" + size, x.text(), mean.text(), scale.text(), errors.text());
    return outliers.rows() == 0
        ? clean
        : String.join(
            ";",
            clean,
            "" + outliers.rows(),
            Decimals.exact(outliers.shift()),
            Decimals.exact(outliers.spread()),
            outliers.x().text());
  }
}
