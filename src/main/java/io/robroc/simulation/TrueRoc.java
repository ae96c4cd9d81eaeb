package io.robroc.simulation;

import io.robroc.data.Block;
import io.robroc.roc.Group;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A scenario's true ROC surface and AUC, which are those of its populations without outliers. */
public final class TrueRoc {
  /** The AUC is an integral over normal scores, by the trapezium rule on this range. */
  private static final double SCORE_RANGE = 6.5;

  private static final int SCORE_STEPS = 2600;

  private final Scenario scenario;
  private final Curve healthy;
  private final Curve diseased;

  private record Curve(double[] means, double[] scales, ErrorDistribution errors) {
    static Curve of(Population population, Block points) {
      return new Curve(
          population.mean().evaluate(points),
          population.scale().evaluate(points),
          population.errors());
    }

    double marker(int point, double error) {
      return means[point] + scales[point] * error;
    }

    double shareBelow(int point, double marker) {
      return errors.cdf((marker - means[point]) / scales[point]);
    }
  }

  public TrueRoc(Scenario scenario) {
    this.scenario = scenario;
    Block points = Population.points(scenario.grid());
    healthy = Curve.of(scenario.population(Group.HEALTHY), points);
    diseased = Curve.of(scenario.population(Group.DISEASED), points);
  }

  /** The true positive fraction at each x and each false positive fraction, which runs fastest. */
  public double[] surface() {
    double[] surface = trueScaleThresholds();
    int fractions = scenario.analysis().fpfs().length;
    Arrays.setAll(surface, cell -> 1 - diseased.shareBelow(cell / fractions, surface[cell]));
    return surface;
  }

  /** In the marker's units, and in the order of the surface. */
  double[] thresholds() {
    return Arrays.stream(trueScaleThresholds())
        .map(scenario.population(Group.HEALTHY)::marker)
        .toArray();
  }

  private double[] trueScaleThresholds() {
    double[] quantiles =
        Arrays.stream(scenario.analysis().fpfs())
            .map(fpf -> healthy.errors().quantile(1 - fpf))
            .toArray();
    return IntStream.range(0, scenario.grid().length * quantiles.length)
        .mapToDouble(
            cell -> healthy.marker(cell / quantiles.length, quantiles[cell % quantiles.length]))
        .toArray();
  }

  double[] aucs() {
    IntStream points = IntStream.range(0, scenario.grid().length);
    if (healthy.errors().equals(ErrorDistribution.Normal.STANDARD)
        && diseased.errors().equals(ErrorDistribution.Normal.STANDARD)) {
      return points
          .mapToDouble(
              i ->
                  ErrorDistribution.Normal.STANDARD.cdf(
                      (diseased.means()[i] - healthy.means()[i])
                          / Math.hypot(healthy.scales()[i], diseased.scales()[i])))
          .toArray();
    }
    double[] scores = new Interval(-SCORE_RANGE, SCORE_RANGE).divide(SCORE_STEPS);
    double[] healthyErrors = errorsAt(scores, healthy);
    double[] diseasedErrors = errorsAt(scores, diseased);
    // Over the narrower group, for which the other's distribution function is the smoother.
    return points
        .mapToDouble(
            i ->
                healthy.scales()[i] < diseased.scales()[i]
                    ? 1
                        - expect(
                            scores,
                            k -> diseased.shareBelow(i, healthy.marker(i, healthyErrors[k])))
                    : expect(
                        scores, k -> healthy.shareBelow(i, diseased.marker(i, diseasedErrors[k]))))
        .toArray();
  }

  private static double[] errorsAt(double[] scores, Curve group) {
    return Arrays.stream(scores)
        .map(ErrorDistribution.Normal.STANDARD::cdf)
        .map(group.errors()::quantile)
        .toArray();
  }

  private static double expect(double[] scores, IntToDoubleFunction value) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < scores.length; k++) {
      double density = Math.exp(-scores[k] * scores[k] / 2);
      sum += density * value.applyAsDouble(k);
      total += density;
    }
    return sum / total;
  }
}
