package io.robroc.simulation;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A range of the covariate, on which it is uniform. */
record Interval(double from, double to) implements Serializable {
  static Interval parse(String text) {
    double[] ends =
        Stream.of(text.split(":", -1))
            .mapToDouble(end -> Decimals.parse(end.strip()).orElse(Double.NaN))
            .toArray();
    if (ends.length != 2 || !(ends[0] < ends[1]) || Double.isInfinite(ends[1] - ends[0])) {
      throw InputException.usage(
          Wording.quote(text) + " is not a range. Write \"FROM:TO\", with FROM below TO.");
    }
    return new Interval(ends[0], ends[1]);
  }

  double draw(RandomGenerator random) {
    return random.nextDouble(from, to);
  }

  /** Evenly spaced values with both ends, in decimals so that round ones stay round. */
  double[] divide(int steps) {
    BigDecimal first = BigDecimal.valueOf(from);
    BigDecimal step =
        BigDecimal.valueOf(to)
            .subtract(first)
            .divide(new BigDecimal(steps), MathContext.DECIMAL128);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> first.add(step.multiply(new BigDecimal(k))).doubleValue())
        .toArray();
  }

  String text() {
    return Decimals.exact(from) + ":" + Decimals.exact(to);
  }
}
