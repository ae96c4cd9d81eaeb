package io.robroc.inference;

import io.robroc.roc.Estimator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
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
  private static final Set<Section> WHOLE =
      EnumSet.of(Section.AUC, Section.DIFFERENCE, Section.CONTRASTS);

  private final Resampling resampling;
  private final Map<Key, Extremes> extremes = new HashMap<>();
  private final Map<Key, List<double[]>> whole = new HashMap<>();
  private final Map<Estimator, Integer> failures = new EnumMap<>(Estimator.class);
  private final Set<String> causes = new TreeSet<>();

  private record Key(Estimator estimator, Section section) implements Serializable {}

  Draws(Resampling resampling) {
    this.resampling = resampling;
  }

  void add(Estimator estimator, Map<Section, double[]> draw) {
    draw.forEach(
        (section, values) -> {
          Key key = new Key(estimator, section);
          extremes
              .computeIfAbsent(
                  key,
                  unused -> new Extremes(values.length, resampling.rank(resampling.draws(), 2)))
              .add(values);
          if (WHOLE.contains(section)) {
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
    other.extremes.forEach((key, more) -> extremes.merge(key, more, Extremes::merge));
    other.whole.forEach(
        (key, more) -> whole.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(more));
    other.failures.forEach((estimator, count) -> failures.merge(estimator, count, Integer::sum));
    causes.addAll(other.causes);
    return this;
  }

  Optional<Extremes> extremes(Estimator estimator, Section section) {
    return Optional.ofNullable(extremes.get(new Key(estimator, section)));
  }

  List<double[]> whole(Estimator estimator, Section section) {
    return whole.getOrDefault(new Key(estimator, section), List.of());
  }

  /** The ascending draws of one estimate. */
  double[] sorted(Estimator estimator, Section section, int index) {
    return whole(estimator, section).stream()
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
