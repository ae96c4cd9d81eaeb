package io.robroc.simulation;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.GridRequest;
import io.robroc.formula.Arithmetic;
import io.robroc.formula.Formula;
import io.robroc.inference.Resampling;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.roc.Transform;
import io.robroc.settings.Decimals;
import io.robroc.settings.NumberList;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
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
      Stream.concat(
              Analysis.MODEL_KEYS.stream().filter(key -> !key.equals("direction")),
              Stream.of(
                  "model",
                  "contaminated",
                  "fraction",
                  "outlier-x",
                  "outlier-spread",
                  "outlier-factor",
                  "grid",
                  "fpf",
                  "true-transform",
                  "visits",
                  "visit-correlation",
                  "against-correlation",
                  "against-shift",
                  "bootstrap",
                  "level",
                  "cluster",
                  "strategy",
                  "subsample"))
          .toList();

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

  private enum Where {
    LOCAL,
    DISTRIBUTED
  }

  private enum Unit {
    ROW,
    SUBJECT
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
            .find("grid", NumberList::parse)
            .orElseGet(() -> commonRange(healthy.x(), diseased.x()).divide(GRID_STEPS));
    requireDefined(Group.HEALTHY, healthy, grid);
    requireDefined(Group.DISEASED, diseased, grid);
    Analysis analysis = Analysis.read(settings, GridRequest.parse(List.of()), seed);
    requireScorable(analysis, grid);
    description.put("scale_formula", "~ 1");
    analysis.modelSettings().forEach((key, value) -> description.put(key.replace('-', '_'), value));
    Stream.of("eta", "efficiency")
        .forEach(key -> description.put(key, Double.valueOf(String.valueOf(description.get(key)))));
    description.put("grid", settings.texts().getOrDefault("grid", "default"));
    description.put("fpf_grid", settings.texts().getOrDefault("fpf", "default"));
    boolean large = settings.choice("strategy", Where.LOCAL) == Where.DISTRIBUTED;
    description.put("strategy", large ? "distributed" : "local");
    return new Scenario(
        healthy,
        diseased,
        grid,
        study(analysis, healthy.dependence().hasSecond()),
        large,
        description);
  }

  private Study study(Analysis analysis, boolean compared) {
    Optional<Resampling> resampling =
        Resampling.read(settings, settings.choice("cluster", Unit.ROW) == Unit.SUBJECT);
    if (compared && resampling.isEmpty()) {
      throw settings.error("against-correlation", "a comparison needs draws. Set bootstrap.");
    }
    description.put("bootstrap", (long) resampling.map(Resampling::draws).orElse(0));
    resampling.ifPresent(
        drawn -> {
          description.put("level", drawn.level());
          description.put("cluster", drawn.clustered() ? "subject" : "row");
          description.put("subsample", (long) drawn.subsample());
        });
    return new Study(
        analysis,
        compared ? analysis.with(analysis.formula().withMarker("second marker")) : null,
        resampling.orElse(null));
  }

  private Population.Dependence dependence(Group group) {
    int visits = settings.find("visits", Settings.whole(1, 1000)).orElse(1);
    Function<String, Double> correlation =
        Settings.number(value -> value >= 0 && value < 1, "a correlation from 0 to below 1");
    double within =
        visits == 1
            ? settings.find("visit-correlation", correlation).map(unused -> 0.0).orElse(0.0)
            : settings.require("visit-correlation", "0.5", correlation);
    double shift =
        settings.find("against-shift", Settings.number(value -> true, "a number")).orElse(0.0);
    double second =
        settings.has("against-shift")
            ? settings.require("against-correlation", "0.5", correlation)
            : settings.find("against-correlation", correlation).orElse(Double.NaN);
    description.put("visits", (long) visits);
    description.put("visit_correlation", within);
    if (!Double.isNaN(second)) {
      description.put("against_correlation", second);
      description.put("against_shift", shift);
    }
    return new Population.Dependence(visits, within, second, group == Group.DISEASED ? shift : 0);
  }

  private Population population(Group group) {
    int size = settings.require(key("n", group), "100", Settings.whole(3, MAX_ROWS));
    Interval x = settings.require(key("x", group), "\"-1:1\"", Interval::parse);
    Function<String, Arithmetic> inX = text -> Arithmetic.parse(text, Population.COLUMNS);
    Arithmetic mean = settings.require(key("mean", group), "\"2 + 4 * x\"", inX);
    Arithmetic scale = settings.find(key("scale", group), inX).orElseGet(() -> inX.apply("1"));
    ErrorDistribution errors =
        settings
            .find(key("distribution", group), ErrorDistribution::parse)
            .orElse(ErrorDistribution.Normal.STANDARD);
    describe("n", group, (long) size);
    describe("x", group, x.text());
    describe("mean", group, mean.text());
    describe("scale", group, scale.text());
    describe("distribution", group, errors.text());
    Transform trueScale = settings.find("true-transform", Transform::parse).orElse(Transform.NONE);
    if (trueScale.equals(Transform.AUTO)) {
      throw settings.error("true-transform", "the truth is not chosen. Name a scale, such as log.");
    }
    description.put("true_transform", trueScale.label());
    return new Population(
        size, x, mean, scale, errors, contamination(group, size, x), trueScale, dependence(group));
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

    double factor = settings.find("outlier-factor", any).orElse(1.0);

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
      description.put("outlier_factor", factor);
      description.put("outlier_x", ownX.map(Interval::text).orElse("default"));
    }
    return new Contamination(rows, shift, spread, factor, ownX.orElse(x));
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
