package io.robroc.simulation;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.GridRequest;
import io.robroc.formula.Arithmetic;
import io.robroc.formula.Formula;
import io.robroc.roc.Group;
import io.robroc.text.Decimals;
import io.robroc.text.Sequence;
import io.robroc.text.Settings;
import io.robroc.text.Wording;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns the settings of one scenario into it, and refuses impossible values. */
public final class ScenarioReader {
  /** These set both groups, or one with the suffix {@code -healthy} or {@code -diseased}. */
  public static final List<String> GROUP_KEYS =
      List.of("n", "x", "mean", "scale", "distribution", "shift");

  /** Those that are not a group's. */
  public static final List<String> OTHER_KEYS =
      List.of(
          "model",
          "contaminated",
          "fraction",
          "outlier-x",
          "outlier-spread",
          "grid",
          "formula",
          "start",
          "transform",
          "estimator",
          "fpf",
          "efficiency",
          "eta",
          "weights",
          "quantile");

  private static final int MAX_ROWS = 10_000_000;
  private static final int GRID_STEPS = 40;
  private static final int MAX_SURFACE_POINTS = 100_000;

  private final Settings settings;
  private final Map<String, Serializable> description = new LinkedHashMap<>();

  private enum Contaminated {
    NONE,
    HEALTHY,
    DISEASED,
    BOTH
  }

  private ScenarioReader(Settings settings) {
    this.settings = settings;
  }

  public static Scenario read(Settings settings, long seed) {
    return new ScenarioReader(settings).scenario(seed);
  }

  private Scenario scenario(long seed) {
    description.put("model", settings.texts().getOrDefault("model", "custom"));
    Population healthy = population(Group.HEALTHY);
    Population diseased = population(Group.DISEASED);
    double[] grid =
        settings
            .find("grid", Sequence::parse)
            .orElseGet(() -> commonRange(healthy.x(), diseased.x()).divide(GRID_STEPS));
    requireDefined(Group.HEALTHY, healthy, grid);
    requireDefined(Group.DISEASED, diseased, grid);
    Analysis analysis = Analysis.read(settings, GridRequest.parse(List.of()), seed);
    requireScorable(analysis, grid);
    description.putAll(analysis.modelSettings());
    Stream.of("eta", "efficiency")
        .forEach(key -> description.put(key, Double.valueOf(String.valueOf(description.get(key)))));
    description.put("grid", settings.texts().getOrDefault("grid", "default"));
    description.put("fpf_grid", settings.texts().getOrDefault("fpf", "default"));
    return new Scenario(healthy, diseased, grid, analysis, description);
  }

  private Population population(Group group) {
    int size = settings.require(key("n", group), "100", Settings.whole(3, MAX_ROWS));
    Interval x = settings.require(key("x", group), "\"-1:1\"", Interval::parse);
    Function<String, Arithmetic> inX = text -> Arithmetic.parse(text, Population.COLUMNS);
    Arithmetic mean = settings.require(key("mean", group), "\"2 + 4 * x\"", inX);
    Arithmetic scale = settings.find(key("scale", group), inX).orElseGet(() -> inX.apply("1"));
    Errors errors = settings.find(key("distribution", group), Errors::parse).orElse(Errors.NORMAL);
    describe("n", group, (long) size);
    describe("x", group, x.text());
    describe("mean", group, mean.text());
    describe("scale", group, scale.text());
    describe("distribution", group, errors.text());
    return new Population(size, x, mean, scale, errors, contamination(group, size, x));
  }

  private Contamination contamination(Group group, int size, Interval x) {
    Contaminated which = settings.choice("contaminated", Contaminated.NONE);
    Stream.of("fraction", key("shift", group))
        .filter(key -> settings.has(key) && !settings.has("contaminated"))
        .findFirst()
        .ifPresent(
            key -> {
              throw settings.error(
                  key, "no group is contaminated. Set contaminated to healthy, diseased or both.");
            });
    Function<String, Double> share =
        Settings.number(value -> value >= 0 && value < 1, "a share from 0 to below 1");
    Function<String, Double> any = Settings.number(value -> true, "a number");
    // Read even where unused, so that no mistake in the file goes unseen.
    settings.find("fraction", share);
    settings.find(key("shift", group), any);
    Optional<Interval> ownX = settings.find("outlier-x", Interval::parse);
    double spread =
        settings
            .find("outlier-spread", Settings.number(value -> value >= 0, "a number of 0 or more"))
            .orElse(1.0);

    double fraction = which == Contaminated.NONE ? 0 : settings.require("fraction", "0.05", share);
    boolean affected = which == Contaminated.BOTH || which.name().equals(group.name());
    double shift = affected ? settings.require(key("shift", group), "10", any) : 0;
    int rows =
        affected ? BigDecimal.valueOf(fraction).multiply(new BigDecimal(size)).intValue() : 0;
    if (affected && fraction > 0 && rows == 0) {
      throw settings.error(
          "fraction",
          Decimals.exact(fraction) + " of " + size + " rows is less than one row. Raise it, or n.");
    }
    description.put("contaminated", Wording.label(which));
    description.put("fraction", fraction);
    describe("shift", group, shift);
    if (which != Contaminated.NONE) {
      description.put("outlier_spread", spread);
      description.put("outlier_x", ownX.map(Interval::text).orElse("default"));
    }
    return new Contamination(rows, shift, spread, ownX.orElse(x));
  }

  private Interval commonRange(Interval first, Interval second) {
    Interval common =
        new Interval(Math.max(first.from(), second.from()), Math.min(first.to(), second.to()));
    if (common.from() >= common.to()) {
      throw settings.error(
          key("x", Group.DISEASED), "the groups' ranges do not overlap. Change one, or set grid.");
    }
    return common;
  }

  private void requireDefined(Group group, Population population, double[] grid) {
    double[] xs =
        Stream.of(
                grid,
                population.x().divide(GRID_STEPS),
                population.outliers().x().divide(GRID_STEPS))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] means = population.mean().evaluate(Population.points(xs));
    double[] scales = population.scale().evaluate(Population.points(xs));
    for (int i = 0; i < xs.length; i++) {
      String where = " where x is " + Decimals.exact(xs[i]) + ". Change it, or the range of x.";
      if (!Double.isFinite(means[i])) {
        throw settings.error(key("mean", group), "it is not finite" + where);
      }
      if (!(scales[i] > 0 && Double.isFinite(scales[i]))) {
        throw settings.error(key("scale", group), "it is not a positive number" + where);
      }
    }
  }

  private void requireScorable(Analysis analysis, double[] grid) {
    Formula formula = analysis.formula();
    if (!Population.COLUMNS.containsAll(formula.columns())
        || !formula.declaredFactors().isEmpty()) {
      throw settings.error(
          "formula",
          "it uses "
              + Wording.list(formula.columns())
              + ", and the only covariate is the number x. List any parameters in start.");
    }
    double[] fpfs = analysis.fpfs();
    if (fpfs[0] == 0 || fpfs[fpfs.length - 1] == 1) {
      throw settings.error("fpf", "every curve is exact at 0 and 1. Leave those out.");
    }
    if (grid.length * fpfs.length > MAX_SURFACE_POINTS) {
      throw settings.error(
          settings.has("grid") ? "grid" : "fpf",
          "grid and fpf give more than "
              + Wording.count(MAX_SURFACE_POINTS, "point")
              + ". Use longer steps.");
    }
  }

  private String key(String name, Group group) {
    return name + "-" + Wording.label(group);
  }

  private void describe(String name, Group group, Serializable value) {
    description.put(name + "_" + Wording.label(group), value);
  }
}
