package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.formula.Covariate;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.roc.LocationScale;
import io.robroc.roc.LocationScaleRoc;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.RocCurve;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Both groups of one cohort, fitted. */
public record CohortModel(
    Analysis analysis, List<Covariate> covariates, GroupModel healthy, GroupModel diseased)
    implements Serializable {

  /** Fits rows that hold the marker in its own units, and one column for each covariate. */
  public static CohortModel fit(
      Analysis analysis, List<Covariate> covariates, Rows healthy, Rows diseased, long seed) {
    return fit(analysis, covariates, healthy, diseased, group -> Optional.empty(), seed);
  }

  private static CohortModel fit(
      Analysis asked,
      List<Covariate> covariates,
      Rows healthy,
      Rows diseased,
      Function<Group, Optional<Map<String, double[]>>> knots,
      long seed) {
    Analysis analysis =
        asked.scale().transform().equals(Transform.AUTO)
            ? asked.with(
                new MarkerScale(
                    TransformChoice.of(asked, covariates, List.of(healthy, diseased), seed),
                    asked.scale().direction()))
            : asked;
    List<GroupModel> groups =
        healthy.together(
            Stream.of(Group.values())
                .<Supplier<GroupModel>>map(
                    group ->
                        () ->
                            GroupModel.fit(
                                analysis,
                                covariates,
                                group,
                                (group == Group.HEALTHY ? healthy : diseased).map(analysis.scale()),
                                knots.apply(group).orElse(null),
                                seed))
                .toList());
    return new CohortModel(analysis, covariates, groups.get(0), groups.get(1));
  }

  /** Fits other rows, with this model's knots. */
  public CohortModel refit(Analysis asked, Rows otherHealthy, Rows otherDiseased, long seed) {
    return fit(
        asked,
        covariates,
        otherHealthy,
        otherDiseased,
        group -> Optional.of(group(group).design().knots()),
        seed);
  }

  public boolean converged(Estimator estimator) {
    return healthy.fit(estimator).regression().converged()
        && diseased.fit(estimator).regression().converged();
  }

  /** Whether both groups have the factor levels of a row. */
  public boolean covers(Block values, int row) {
    return healthy.design().covers(values, row) && diseased.design().covers(values, row);
  }

  /** Whether every marker that was fitted is above zero. */
  boolean isPositive() {
    return Stream.of(healthy.summary(), diseased.summary())
        .flatMap(summary -> Stream.of(summary.lowestResponse(), summary.highestResponse()))
        .allMatch(end -> analysis.scale().toMarkerOrBeyond(end) > 0);
  }

  /**
   * Each estimator's adjusted curve, from the diseased rows with their markers in their own units.
   */
  public Map<Estimator, AdjustedCurve> adjusted(Rows diseasedRows) {
    return diseasedRows.map(analysis.scale()).fold(() -> new AdjustedCurves(this)).curves();
  }

  /** The curve at each point that has one. */
  public List<Optional<RocCurve>> curvesWhereDefined(Estimator estimator, Block points) {
    LocationScaleRoc roc = roc(estimator);
    LocationScale[] first = healthy.locationScales(estimator, points);
    LocationScale[] second = diseased.locationScales(estimator, points);
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                covers(points, i) && first[i].isDefined() && second[i].isDefined()
                    ? Optional.of(roc.curve(first[i], second[i]))
                    : Optional.<RocCurve>empty())
        .toList();
  }

  public GroupModel group(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  public List<Estimator> estimators() {
    return analysis.method().estimators();
  }

  public LocationScaleRoc roc(Estimator estimator) {
    return new LocationScaleRoc(
        healthy.fit(estimator),
        diseased.fit(estimator),
        analysis.method().quantileRule(),
        analysis.method().errors());
  }

  /** The curve at each point; both groups must have the points' factor levels. */
  public List<RocCurve> curves(Estimator estimator, Block points) {
    LocationScaleRoc roc = roc(estimator);
    LocationScale[] healthySpots = locationScales(estimator, Group.HEALTHY, points);
    LocationScale[] diseasedSpots = locationScales(estimator, Group.DISEASED, points);
    return IntStream.range(0, points.size())
        .mapToObj(i -> roc.curve(healthySpots[i], diseasedSpots[i]))
        .toList();
  }

  /** A group's spot at each point; a nonlinear mean may be undefined away from the group's rows. */
  LocationScale[] locationScales(Estimator estimator, Group group, Block points) {
    LocationScale[] locationScales = group(group).locationScales(estimator, points);
    for (int i = 0; i < locationScales.length; i++) {
      if (!locationScales[i].isDefined()) {
        throw new InputException(
            "undefined_mean",
            "the "
                + Wording.label(estimator)
                + " fit of the "
                + Wording.label(group)
                + " group has no finite mean where "
                + describe(points, i)
                + ". Keep --at nearer the data, or change --formula.");
      }
    }
    return locationScales;
  }

  /** A row that the robust fit rejects, with its standardised residual on the working scale. */
  public record Outlier(int row, double residual) {}

  /** The rejected ones among some rows of a group; none without the robust estimator. */
  public List<Outlier> outliers(Group group, Block values) {
    GroupFit fit = group(group).fits().get(Estimator.ROBUST);
    if (fit == null) {
      return List.of();
    }
    double[] residuals =
        fit.regression()
            .standardisedResiduals(group(group).design().apply(analysis.scale().apply(values)));
    List<Outlier> outliers = new ArrayList<>();
    for (int i = 0; i < residuals.length; i++) {
      if (fit.residuals().weight(residuals[i]) == 0) {
        outliers.add(new Outlier(i, residuals[i]));
      }
    }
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

  double commonLowest(int covariate) {
    return Math.max(healthy.summary().lowest(covariate), diseased.summary().lowest(covariate));
  }

  double commonHighest(int covariate) {
    return Math.min(healthy.summary().highest(covariate), diseased.summary().highest(covariate));
  }

  BitSet commonLevels(int covariate) {
    BitSet common = healthy.summary().levels(covariate);
    common.and(diseased.summary().levels(covariate));
    return common;
  }
}
