package io.robroc.analysis;

import io.robroc.formula.Covariate;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a cohort's grid: what {@code --at} asks for, and round values for the rest. */
final class GridChoice {
  private static final int MAX_VALUES = 21;

  /** Numeric covariates share this many points, after the factors have taken theirs. */
  private static final int READABLE = 200;

  /** Past this, further factors are held at their first level. */
  private static final int MAX_LEVEL_COMBINATIONS = 1000;

  private static final double[] ROUND_STEPS = {1, 2, 2.5, 5};

  private final CohortModel model;
  private final List<Problem> warnings;

  private GridChoice(CohortModel model, List<Problem> warnings) {
    this.model = model;
    this.warnings = warnings;
  }

  /** Adds to the warnings where a level that one would expect is left out. */
  static Grid choose(CohortModel model, List<Problem> warnings) {
    return new GridChoice(model, warnings).choose();
  }

  private Grid choose() {
    List<Covariate> covariates = model.covariates();
    Map<String, double[]> asked = model.analysis().grid().resolve(covariates);
    SortedMap<Integer, double[]> axes = new TreeMap<>();
    List<Integer> free = new ArrayList<>();
    for (int j = 0; j < covariates.size(); j++) {
      double[] values = asked.get(covariates.get(j).name());
      if (covariates.get(j).isFactor()) {
        axes.put(j, levels(j, values, Grid.pointCount(axes.values())));
      } else if (values != null) {
        axes.put(j, values);
      } else {
        free.add(j);
      }
    }
    for (int k = 0; k < free.size(); k++) {
      double room = READABLE / Grid.pointCount(axes.values());
      int share = (int) Math.pow(room, 1.0 / (free.size() - k));
      int most = room < 3 && k > 0 ? 1 : Math.max(3, Math.min(MAX_VALUES, share));
      axes.put(free.get(k), numbers(free.get(k), most));
    }
    GridRequest.requireFewPoints(axes.values());
    return new Grid(List.copyOf(axes.values()));
  }

  private double[] levels(int index, double @Nullable [] asked, double pointsSoFar) {
    Covariate factor = model.covariates().get(index);
    BitSet common = model.commonLevels(index);
    double[] levels =
        asked == null
            ? common.stream().asDoubleStream().toArray()
            : Arrays.stream(asked).filter(level -> common.get((int) level)).toArray();
    if (levels.length == 0) {
      throw new InputException(
          "no_common_level",
          "no level of "
              + Wording.quote(factor.name())
              + (asked == null ? "" : " that --at names")
              + " is in both groups, so there is no curve. Merge levels, or leave it out.");
    }
    if (asked != null && levels.length < asked.length) {
      List<String> missing =
          Arrays.stream(asked)
              .filter(level -> !common.get((int) level))
              .mapToObj(factor::describe)
              .toList();
      warn(
          "level_without_curve",
          factor,
          "is not " + Wording.list(missing) + " in both groups, so --at gets no curve there.");
    }
    if (asked == null
        && levels.length > 1
        && pointsSoFar * levels.length > MAX_LEVEL_COMBINATIONS) {
      warn(
          "grid_reduced",
          factor,
          "is held at "
              + Wording.quote(factor.describe(levels[0]))
              + " to keep the grid small. Name other levels with --at.");
      return new double[] {levels[0]};
    }
    return levels;
  }

  private void warn(String code, Covariate factor, String rest) {
    warnings.add(Problem.warning(code, Wording.quote(factor.name()) + " " + rest));
  }

  private double[] numbers(int index, int most) {
    double low = model.commonLowest(index);
    double high = model.commonHighest(index);
    if (low >= high) {
      return new double[] {low / 2 + high / 2};
    }
    Set<Double> healthy = model.using(model.healthy(), index).discreteValues(index);
    Set<Double> diseased = model.using(model.diseased(), index).discreteValues(index);
    if (!healthy.isEmpty() && !diseased.isEmpty()) {
      double[] seen =
          Stream.concat(healthy.stream(), diseased.stream())
              .mapToDouble(Double::doubleValue)
              .filter(value -> value >= low && value <= high)
              .sorted()
              .distinct()
              .toArray();
      return new Grid(List.of(seen)).thinned(most).axes().get(0);
    }
    double[] values = roundValues(low, high, most == 1 ? MAX_VALUES : most);
    return most == 1 ? new double[] {values[values.length / 2]} : values;
  }

  /** The multiples of the shortest round step that has at most so many in the range. */
  private static double[] roundValues(double low, double high, int most) {
    int exponent = (int) Math.floor(Math.log10(high / 2 - low / 2) - Math.log10(most));
    for (int i = 0; ; i++) {
      BigDecimal step =
          BigDecimal.valueOf(ROUND_STEPS[i % ROUND_STEPS.length])
              .scaleByPowerOfTen(exponent + i / ROUND_STEPS.length);
      BigDecimal first = BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING);
      BigDecimal last = BigDecimal.valueOf(high).divide(step, 0, RoundingMode.FLOOR);
      int count = last.subtract(first).intValueExact() + 1;
      if (count <= most) {
        return IntStream.range(0, count)
            .mapToDouble(k -> first.add(new BigDecimal(k)).multiply(step).doubleValue())
            .distinct()
            .toArray();
      }
    }
  }
}
