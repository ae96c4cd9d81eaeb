package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Residuals;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Both groups of one cohort, fitted.
 *
 * @param panel what makes its marker out of several, in a model that is saved; or null
 */
public record CohortModel(
    Analysis analysis,
    List<Covariate> covariates,
    GroupDesign healthy,
    GroupDesign diseased,
    Map<Estimator, FittedRoc> fits,
    MeasuredRange measured,
    @Nullable Panel panel)
    implements Serializable {
  public CohortModel(
      Analysis analysis,
      List<Covariate> covariates,
      GroupDesign healthy,
      GroupDesign diseased,
      Map<Estimator, FittedRoc> fits) {
    this(analysis, covariates, healthy, diseased, fits, MeasuredRange.ALL, null);
  }

  public CohortModel with(Panel markers) {
    return new CohortModel(analysis, covariates, healthy, diseased, fits, measured, markers);
  }

  public CohortModel with(MeasuredRange range) {
    return new CohortModel(analysis, covariates, healthy, diseased, fits, range, panel);
  }

  /** Fits rows that hold the marker in its own units, and one column for each covariate. */
  public static CohortModel fit(
      Analysis analysis, List<Covariate> covariates, ByGroup<Rows> rows, long seed, Tasks tasks) {
    return fit(analysis, covariates, rows, null, seed, tasks);
  }

  private static CohortModel fit(
      Analysis asked,
      List<Covariate> covariates,
      ByGroup<Rows> rows,
      @Nullable CohortModel earlier,
      long seed,
      Tasks tasks) {
    ByGroup<Rows> weighted = ByGroup.together(rows, group -> rows.get(group).withMeanWeightOne());
    Analysis analysis = TransformChoice.settle(asked, covariates, weighted, seed);
    Formula formula = analysis.formula();
    MarkerScale scale = analysis.scale();
    Sample sample =
        new Sample(
            formula.marker(),
            scale,
            weighted.map(own -> own.map(scale)),
            seed,
            earlier == null ? Map.of() : earlier.fits,
            tasks);
    ByGroup<GroupDesign> groups =
        sample.eachGroup(
            group ->
                GroupDesign.of(
                    formula,
                    group,
                    covariates,
                    sample.rows().get(group),
                    earlier == null ? null : earlier.group(group).design().knots()));
    Specification specification =
        new Specification(groups.map(GroupDesign::design), analysis.settings());
    try {
      return new CohortModel(
          analysis,
          covariates,
          groups.healthy(),
          groups.diseased(),
          Estimators.fit(analysis.estimators(), specification, sample));
    } catch (InputException e) {
      throw Causes.explain(e, covariates, groups);
    }
  }

  /** Fits other rows, with this model's knots. */
  public CohortModel refit(Analysis asked, ByGroup<Rows> rows, long seed) {
    return fit(asked, covariates, rows, this, seed, Tasks.HERE);
  }

  /** These diseased with the healthy of another model, if every fit can be put together so. */
  public Optional<CohortModel> withHealthyOf(CohortModel other) {
    Map<Estimator, FittedRoc> mixed = new LinkedHashMap<>();
    fits.forEach(
        (estimator, fit) ->
            fit.withHealthyOf(other.fit(estimator)).ifPresent(both -> mixed.put(estimator, both)));
    return Optional.of(new CohortModel(analysis, covariates, other.healthy, diseased, mixed))
        .filter(model -> mixed.size() == fits.size());
  }

  /** Without the other estimators' fits. */
  public CohortModel only(List<Estimator> some) {
    Map<Estimator, FittedRoc> kept = new LinkedHashMap<>(fits);
    kept.keySet().retainAll(some);
    return new CohortModel(analysis.only(some), covariates, healthy, diseased, kept).with(measured);
  }

  public FittedRoc fit(Estimator estimator) {
    return requireNonNull(fits.get(estimator));
  }

  /** Without those of the diseased, where there are none. */
  public List<FittedRoc.Coefficient> coefficients(Estimator estimator) {
    return fit(estimator).coefficients().stream()
        .filter(
            each -> !analysis.isReference() || each.group().equals(Wording.label(Group.HEALTHY)))
        .toList();
  }

  public boolean converged(Estimator estimator) {
    return Stream.of(Group.values())
        .allMatch(group -> fit(estimator).convergence(group).converged());
  }

  /** Whether both groups have the factor levels of a row. */
  public boolean covers(Block values, int row) {
    return healthy.design().covers(values, row) && diseased.design().covers(values, row);
  }

  /** Whether every marker that was fitted is above zero, after any shift. */
  boolean isPositive() {
    return Stream.of(healthy.summary(), diseased.summary())
        .flatMap(summary -> Stream.of(summary.lowestResponse(), summary.highestResponse()))
        .allMatch(end -> analysis.scale().toMarkerOrBeyond(end) + analysis.scale().shift() > 0);
  }

  /**
   * Each estimator's adjusted curve, from the diseased rows with their markers in their own units.
   */
  public Map<Estimator, AdjustedCurve> adjusted(Rows diseasedRows) {
    return adjusted(diseasedRows, analysis.fpfs());
  }

  public Map<Estimator, AdjustedCurve> adjusted(Rows diseasedRows, double[] fpfs) {
    return diseasedRows
        .map(analysis.scale())
        .fold(() -> new AdjustedCurves(this, fpfs, false))
        .curves();
  }

  /** The same as a chart draws them, at {@link Analysis#drawnFpfs}. */
  Map<Estimator, AdjustedCurve> drawn(Rows diseasedRows) {
    return diseasedRows
        .map(analysis.scale())
        .fold(() -> new AdjustedCurves(this, analysis.drawnFpfs(), true))
        .curves();
  }

  /**
   * Each row's residual against the healthy, or the normal score of its place among them where the
   * estimator has no residuals. NaN where the model has no healthy like it.
   */
  public double[] standardised(Estimator estimator, Block values) {
    Placements placed = fit(estimator).place(analysis.scale().apply(values), new double[0]);
    double least = 0.5 / (double) rows(Group.HEALTHY);
    double[] sizes = Vectors.filled(values.size(), Double.NaN);
    for (int row = 0; row < sizes.length; row++) {
      if (healthy.design().covers(values, row) && placed.isDefined(row)) {
        double residual = placed.residual(row);
        sizes[row] =
            Double.isNaN(residual)
                ? -NormalLaw.INSTANCE.quantile(
                    Math.max(least, Math.min(1 - least, placed.midPlacement(row))))
                : residual;
      }
    }
    return sizes;
  }

  /** What an estimator's cut-off leaves of each row of a group, from 0 to 1. */
  public double[] kept(Estimator estimator, Group group, Block values) {
    return fit(estimator)
        .residuals(group)
        .map(own -> own.weights(analysis.scale().apply(values)))
        .orElseGet(() -> Vectors.filled(values.size(), 1));
  }

  /** What makes the fit of each group doubtful. */
  public List<Problem> warnings(Analysis asked, ByGroup<Rows> rows) {
    return ByGroup.together(rows, group -> GroupWarnings.of(this, asked, group, rows.get(group)))
        .both()
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The curve at each point that has one. */
  public List<Optional<RocCurve>> curvesWhereDefined(Estimator estimator, Block points) {
    List<Optional<RocCurve>> curves = fit(estimator).curves(points);
    return IntStream.range(0, points.size())
        .mapToObj(i -> curves.get(i).filter(curve -> covers(points, i)))
        .toList();
  }

  public GroupDesign group(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  public long rows(Group group) {
    return group(group).summary().count();
  }

  /** The rows of equal weight that would tell as much, as far as a saved fit knows. */
  public double effectiveRows(Estimator estimator, Group group) {
    return fit(estimator)
        .residuals(group)
        .map(residuals -> residuals.distribution().tally().effectiveRows())
        .orElse((double) rows(group));
  }

  public Transform transform() {
    return analysis.scale().transform();
  }

  public List<Estimator> estimators() {
    return analysis.estimators();
  }

  /** The curve at each point; both groups must have the points' factor levels. */
  public List<RocCurve> curves(Estimator estimator, Block points) {
    List<Optional<RocCurve>> curves = fit(estimator).curves(points);
    int missing = curves.indexOf(Optional.<RocCurve>empty());
    if (missing >= 0) {
      boolean hasHealthy = Double.isFinite(fit(estimator).centres(Group.HEALTHY, points)[missing]);
      throw undefined(estimator, hasHealthy ? Group.DISEASED : Group.HEALTHY, points, missing);
    }
    return curves.stream().map(Optional::orElseThrow).toList();
  }

  /** A nonlinear mean, for one, may be undefined away from its group's rows. */
  InputException undefined(Estimator estimator, Group group, Block points, int row) {
    return new InputException(
        "undefined_mean",
        String.format(
            "the %s fit of the %s group has no finite mean where %s. Keep --at nearer the data, or"
                + " change --formula.",
            estimator.name(), Wording.label(group), describe(points, row)));
  }

  /** The estimator whose rejected rows are the outliers, if any rejects some. */
  public Optional<Estimator> rejecting() {
    return Optional.of(Estimator.leading(estimators())).filter(Estimator.Trait.REJECTS_OUTLIERS);
  }

  /** A group's residuals by the {@link #rejecting} estimator. */
  public Optional<Residuals> screened(Group group) {
    return rejecting().flatMap(estimator -> fit(estimator).residuals(group));
  }

  public long rejected(Group group) {
    return screened(group).map(residuals -> residuals.distribution().rejected()).orElse(0L);
  }

  /** A row that is rejected, with its standardised residual on the working scale. */
  public record Outlier(int row, double residual) {}

  /** The rejected ones among some rows of a group. */
  public List<Outlier> outliers(Group group, Block values) {
    List<Outlier> outliers = new ArrayList<>();
    screened(group)
        .ifPresent(
            screen -> {
              double[] residuals = screen.of(analysis.scale().apply(values));
              for (int i = 0; i < residuals.length; i++) {
                if (screen.distribution().weight(residuals[i]) == 0) {
                  outliers.add(new Outlier(i, residuals[i]));
                }
              }
            });
    return outliers;
  }

  /** A row's covariates as the user knows them. */
  public Object[] decode(Block values, int row) {
    Object[] cells = new Object[covariates.size()];
    Arrays.setAll(cells, j -> covariates.get(j).decode(values.columns()[j][row]));
    return cells;
  }

  public String describe(Block points, int row) {
    return IntStream.range(0, covariates.size())
        .mapToObj(
            j ->
                covariates.get(j).name()
                    + " = "
                    + covariates.get(j).describe(points.columns()[j][row]))
        .collect(Collectors.joining(", "));
  }

  /** Whether a covariate's value lies outside the range of either group. */
  public boolean isOutsideRange(int covariate, double value) {
    return !covariates.get(covariate).isFactor()
        && (value < commonLowest(covariate) || value > commonHighest(covariate));
  }

  public boolean isExtrapolated(Block points, int row) {
    for (int j = 0; j < covariates.size(); j++) {
      if (isOutsideRange(j, points.columns()[j][row])) {
        return true;
      }
    }
    return false;
  }

  public double commonLowest(int covariate) {
    return Math.max(
        using(healthy, covariate).lowest(covariate), using(diseased, covariate).lowest(covariate));
  }

  public double commonHighest(int covariate) {
    return Math.min(
        using(healthy, covariate).highest(covariate),
        using(diseased, covariate).highest(covariate));
  }

  BitSet commonLevels(int covariate) {
    BitSet common = using(healthy, covariate).levels(covariate);
    common.and(using(diseased, covariate).levels(covariate));
    return common;
  }

  /** The group's summary, or the other's if only that is fitted by the covariate. */
  GroupSummary using(GroupDesign group, int covariate) {
    return (group.design().uses(covariate)
            ? group
            : healthy.design().uses(covariate) ? healthy : diseased)
        .summary();
  }
}
