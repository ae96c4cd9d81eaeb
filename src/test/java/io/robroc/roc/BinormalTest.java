package io.robroc.roc;

import io.robroc.distribution.NormalLaw;
import io.robroc.testing.Close;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinormalTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "1.5, 2.5", "0.5, 0.1", "-1, 3", "-0.5, 0.4"})
  void summariesEqualSumsOverThresholds(double mean, double scale) {
    LocationScale diseased = new LocationScale(mean, scale);
    DoubleUnaryOperator fpf = NormalLaw.INSTANCE::shareAbove;
    DoubleUnaryOperator tpf = c -> fpf.applyAsDouble(diseased.standardise(c));
    double[] sums = new double[4];
    double step = 1e-4;
    for (double c = -10; c < 10; c += step) {
      double width = fpf.applyAsDouble(c - step / 2) - fpf.applyAsDouble(c + step / 2);
      double height = tpf.applyAsDouble(c);
      sums[0] += width * height;
      sums[1] += fpf.applyAsDouble(c) <= 0.2 ? width * height : 0;
      sums[2] += width * Math.max(0, height - 0.6);
      sums[3] = Math.max(sums[3], height - fpf.applyAsDouble(c));
    }
    Binormal curve = new Binormal(new LocationScale(0, 1), diseased);
    double best = curve.bestThreshold(1);
    Close.assertClose(
        new double[] {
          curve.auc(),
          curve.partialArea(PartialArea.parse("fpf:0.2")),
          curve.partialArea(PartialArea.parse("tpf:0.6")),
          tpf.applyAsDouble(best) - fpf.applyAsDouble(best)
        },
        sums,
        2e-5);
  }
}
