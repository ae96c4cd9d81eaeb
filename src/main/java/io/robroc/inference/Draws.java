package io.robroc.inference;

import io.robroc.estimator.Estimator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What is kept of some draws. Runs of draws merge in any order to the same result. */
public final class Draws implements Serializable {
  /** The band and the tests need whole draws of these. */
  private static final Set<Quantity> WHOLE =
      EnumSet.of(Quantity.AUC, Quantity.DIFFERENCE, Quantity.CONTRASTS);

  private final Resampling resampling;
  private final Map<Key, TailDraws> extremes = new HashMap<>();
  private final Map<Key, List<double[]>> whole = new HashMap<>();
  private final Map<Estimator, Integer> failures = new HashMap<>();
  private final Set<String> causes = new TreeSet<>();

  private record Key(Estimator estimator, Quantity quantity) implements Serializable {}

  Draws(Resampling resampling) {
    this.resampling = resampling;
  }

  void add(Estimator estimator, Map<Quantity, double[]> draw) {
    draw.forEach(
        (quantity, values) -> {
          Key key = new Key(estimator, quantity);
          extremes
              .computeIfAbsent(
                  key,
                  unused -> new TailDraws(values.length, resampling.rank(resampling.draws(), 2)))
              .add(values);
          if (WHOLE.contains(quantity)) {
            whole.computeIfAbsent(key, unused -> new ArrayList<>()).add(values);
          }
        });
  }

  void fail(Estimator estimator, String cause) {
    failures.merge(estimator, 1, Integer::sum);
    causes.add(cause);
  }

  /** Takes in other draws, and returns this. */
  public Draws merge(Draws other) {
    other.extremes.forEach((key, more) -> extremes.merge(key, more, TailDraws::merge));
    other.whole.forEach(
        (key, more) -> whole.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(more));
    other.failures.forEach((estimator, count) -> failures.merge(estimator, count, Integer::sum));
    causes.addAll(other.causes);
    return this;
  }

  Optional<TailDraws> extremes(Estimator estimator, Quantity quantity) {
    return Optional.ofNullable(extremes.get(new Key(estimator, quantity)));
  }

  List<double[]> whole(Estimator estimator, Quantity quantity) {
    return whole.getOrDefault(new Key(estimator, quantity), List.of());
  }

  /** The ascending draws of one estimate. */
  double[] sorted(Estimator estimator, Quantity quantity, int index) {
    return whole(estimator, quantity).stream()
        .mapToDouble(draw -> draw[index])
        .filter(value -> !Double.isNaN(value))
        .sorted()
        .toArray();
  }

  Map<Estimator, Integer> failures() {
    return failures;
  }

  Set<String> causes() {
    return causes;
  }
}
