package io.robroc.inference;

import io.robroc.estimator.Estimator;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The AUC of the marker, and by how much it exceeds that of the second marker. */
public record Comparison(double auc, double difference, Inference.Bounds bounds, double pValue)
    implements Serializable {
  /** At each grid point, and then of the adjusted curves. */
  public static List<Comparison> of(Inference inference, Estimator estimator) {
    double[] aucs =
        DoubleStream.concat(
                Arrays.stream(inference.observed(estimator, Quantity.AUC)),
                Arrays.stream(inference.observed(estimator, Quantity.ADJUSTED_AUC)))
            .toArray();
    double[] differences = inference.observed(estimator, Quantity.DIFFERENCE);
    return IntStream.range(0, aucs.length)
        .mapToObj(
            i ->
                new Comparison(
                    aucs[i],
                    differences[i],
                    inference.interval(estimator, Quantity.DIFFERENCE, i),
                    inference.differencePValue(estimator, i)))
        .toList();
  }
}
