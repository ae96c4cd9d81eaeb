package io.robroc.estimator.induced;

import static java.util.Objects.requireNonNull;

import io.robroc.data.ExactRegion;
import io.robroc.data.Rows;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.ResidualSettings;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import io.robroc.regression.Efficiency;
import io.robroc.regression.Regression;
import io.robroc.regression.RegressionFit;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The curves that a regression in each group induces: {@code marker = mean(x) + scale(x) * error},
 * with the errors' distribution taken from the residuals (Bianco, Boente and González-Manteiga,
 * 2022).
 */
public final class InducedFamily implements EstimatorFamily {
  /** MM regression, and the adaptive weighted ECDF of its residuals. */
  private static final Estimator ROBUST = new Estimator("robust");

  /** Least squares, and the plain ECDF. */
  private static final Estimator CLASSICAL = new Estimator("classical");

  /** MM regression, and the plain ECDF: shows that a robust fit alone is not enough. */
  private static final Estimator HYBRID = new Estimator("hybrid");

  @Override
  public List<Estimator> estimators() {
    return List.of(ROBUST, CLASSICAL, HYBRID);
  }

  @Override
  public Set<Estimator.Trait> traits(Estimator estimator) {
    return estimator.equals(ROBUST) ? Set.of(Estimator.Trait.REJECTS_OUTLIERS) : Set.of();
  }

  @Override
  public List<Setting<?>> settings() {
    return ResidualSettings.GROUP.list();
  }

  @Override
  public boolean heeds(Estimator estimator, Setting<?> setting) {
    return EstimatorFamily.super.heeds(estimator, setting)
        || (estimator.equals(HYBRID) && setting.equals(ResidualSettings.EFFICIENCY));
  }

  @Override
  public String describe(Estimator estimator, Settings settings) {
    String kept = (estimator.equals(ROBUST) ? "the remaining" : "all") + " residuals";
    String errors =
        switch (settings.get(ResidualSettings.ERRORS)) {
          case NORMAL -> "normal errors";
          case EMPIRICAL -> "the empirical distribution of " + kept;
          case SMOOTH -> "a kernel estimate of the distribution of " + kept;
        };
    if (estimator.equals(CLASSICAL)) {
      return "used least squares and " + errors + " (Pepe, 1998)";
    }
    String regression =
        "used MM regression at "
            + Wording.percent(settings.get(ResidualSettings.EFFICIENCY).fraction())
            + " efficiency (Yohai, 1987)";
    return regression
        + (estimator.equals(ROBUST)
            ? ", an adaptive cut-off for outliers (Gervini and Yohai, 2002)"
            : "")
        + " and "
        + errors
        + " (Bianco, Boente and González-Manteiga, 2022)";
  }

  @Override
  public Map<Estimator, FittedRoc> fit(
      List<Estimator> wanted, Specification specification, Sample sample) {
    ByGroup<Map<Estimator, GroupFit>> groups =
        sample.eachGroup(group -> fitGroup(wanted, specification, sample, group));
    Map<Estimator, FittedRoc> fits = new LinkedHashMap<>();
    for (Estimator estimator : wanted) {
      ByGroup<GroupFit> own = groups.map(all -> requireNonNull(all.get(estimator)));
      fits.put(estimator, new InducedRoc(own, specification.settings()));
    }
    return fits;
  }

  @Override
  public FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return new InducedRoc(
        state.each(group -> GroupFit.restore(specification.designs().get(group), state.get(group))),
        specification.settings());
  }

  private static Map<Estimator, GroupFit> fitGroup(
      List<Estimator> wanted, Specification specification, Sample sample, Group group) {
    Design design = specification.designs().get(group);
    Settings settings = specification.settings();
    Rows rows = sample.rows().get(group).map(design::apply);
    Regression regression = design.regression(rows, sample.seed(group));
    List<Supplier<Map<Estimator, GroupFit>>> parts = new ArrayList<>();
    if (wanted.contains(ROBUST) || wanted.contains(HYBRID)) {
      Efficiency efficiency = settings.get(ResidualSettings.EFFICIENCY);
      parts.add(() -> fitRobustly(wanted, design, regression.robust(efficiency), rows, settings));
    }
    if (wanted.contains(CLASSICAL)) {
      parts.add(() -> Map.of(CLASSICAL, plain(design, regression.leastSquares(), rows)));
    }
    Map<Estimator, GroupFit> fits = new HashMap<>();
    rows.together(parts, Supplier::get).forEach(fits::putAll);
    return fits;
  }

  /** Robust and hybrid share their regression and their residuals. */
  private static Map<Estimator, GroupFit> fitRobustly(
      List<Estimator> wanted, Design design, RegressionFit fit, Rows rows, Settings settings) {
    if (!wanted.contains(ROBUST)) {
      return Map.of(HYBRID, plain(design, fit, rows));
    }
    ResidualDistribution residuals =
        ResidualSettings.rejection(settings).apply(rows, fit::standardisedResiduals);
    GroupFit robust = new GroupFit(design, fit, residuals);
    return wanted.contains(HYBRID)
        ? Map.of(
            ROBUST,
            robust,
            HYBRID,
            new GroupFit(design, fit, ResidualDistribution.plain(residuals.tally())))
        : Map.of(ROBUST, robust);
  }

  private static GroupFit plain(Design design, RegressionFit fit, Rows rows) {
    return new GroupFit(
        design,
        fit,
        ResidualDistribution.plain(rows.tally(fit::standardisedResiduals, ExactRegion.NONE)));
  }
}
