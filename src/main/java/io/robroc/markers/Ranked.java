package io.robroc.markers;

import io.robroc.roc.Direction;
import io.robroc.settings.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A marker's finding, and its place among those of its cohort.
 *
 * @param rank from 1
 * @param warnings their codes
 */
public record Ranked(
    String marker, Screening.Finding finding, int rank, double qValue, List<String> warnings) {
  /** The false discovery rate at which markers count as found. */
  public static final double USUAL = 0.05;

  /**
   * A list for each estimator that was asked for, by ascending p-value. The markers for which
   * {@code --auto} chose another stay in the one list, since they are tests of one search.
   */
  public static List<List<Ranked>> of(Map<String, Screening> markers) {
    int estimators =
        markers.values().stream().mapToInt(own -> own.findings().size()).min().orElse(0);
    return IntStream.range(0, estimators).mapToObj(estimator -> of(markers, estimator)).toList();
  }

  private static List<Ranked> of(Map<String, Screening> markers, int estimator) {
    List<Ranked> all =
        markers.entrySet().stream()
            .map(
                each ->
                    new Ranked(
                        each.getKey(),
                        each.getValue().findings().get(estimator),
                        0,
                        1,
                        each.getValue().warnings().stream().map(Problem::code).distinct().toList()))
            .sorted(
                Comparator.<Ranked>comparingDouble(each -> each.finding.pValue())
                    .thenComparingDouble(each -> -Math.abs(each.finding.auc().value() - 0.5))
                    .thenComparing(Ranked::marker))
            .toList();
    double[] qs =
        Screening.qValues(all.stream().mapToDouble(each -> each.finding.pValue()).toArray());
    return IntStream.range(0, qs.length)
        .mapToObj(
            k ->
                new Ranked(
                    all.get(k).marker, all.get(k).finding, k + 1, qs[k], all.get(k).warnings))
        .toList();
  }

  public Direction direction() {
    return finding.auc().value() > 0.5 ? Direction.HIGHER : Direction.LOWER;
  }
}
