package io.robroc.analysis;

import io.robroc.formula.Covariate;
import io.robroc.problem.InputException;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.roc.RocCurve;
import io.robroc.roc.RocModel;
import io.robroc.rows.Block;
import io.robroc.rows.Rows;
import io.robroc.text.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Both groups of one cohort, fitted. */
public record CohortModel(
    Analysis analysis, List<Covariate> covariates, GroupModel healthy, GroupModel diseased)
    implements Serializable {

  /** Fits rows that hold the marker in its own units, and one column for each covariate. */
  public static CohortModel fit(
      Analysis analysis, List<Covariate> covariates, Rows healthy, Rows diseased, long seed) {
    List<GroupModel> groups =
        healthy.together(
            List.of(
                () ->
                    GroupModel.fit(
                        analysis, covariates, Group.HEALTHY, healthy.map(analysis.scale()), seed),
                () ->
                    GroupModel.fit(
                        analysis,
                        covariates,
                        Group.DISEASED,
                        diseased.map(analysis.scale()),
                        seed)));
    return new CohortModel(analysis, covariates, groups.get(0), groups.get(1));
  }

  public GroupModel group(Group group) {
    return group == Group.HEALTHY ? healthy : diseased;
  }

  public List<Estimator> estimators() {
    return analysis.method().estimators();
  }

  public RocModel roc(Estimator estimator) {
    return new RocModel(
        healthy.fit(estimator), diseased.fit(estimator), analysis.method().quantileRule());
  }

  /** The curve at each point; both groups must have the points' factor levels. */
  public List<RocCurve> curves(Estimator estimator, Block points) {
    RocModel roc = roc(estimator);
    double[] healthyMeans = means(estimator, Group.HEALTHY, points);
    double[] diseasedMeans = means(estimator, Group.DISEASED, points);
    return IntStream.range(0, points.size())
        .mapToObj(i -> roc.curve(healthyMeans[i], diseasedMeans[i]))
        .toList();
  }

  /** A group's mean at each point; a nonlinear one may be undefined away from the group's rows. */
  double[] means(Estimator estimator, Group group, Block points) {
    double[] means = group(group).means(estimator, points);
    for (int i = 0; i < means.length; i++) {
      if (!Double.isFinite(means[i])) {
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
    return means;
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
    return IntStream.range(0, residuals.length)
        .filter(i -> fit.residuals().weight(residuals[i]) == 0)
        .mapToObj(i -> new Outlier(i, residuals[i]))
        .toList();
  }

  /** A row's covariates as the user knows them. */
  public Object[] decode(Block values, int row) {
    Object[] cells = new Object[values.width()];
    Arrays.setAll(cells, j -> covariates.get(j).decode(values.columns()[j][row]));
    return cells;
  }

  String describe(Block points, int row) {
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
    return Math.max(healthy.profile().lowest(covariate), diseased.profile().lowest(covariate));
  }

  double commonHighest(int covariate) {
    return Math.min(healthy.profile().highest(covariate), diseased.profile().highest(covariate));
  }

  BitSet commonLevels(int covariate) {
    BitSet common = healthy.profile().levels(covariate);
    common.and(diseased.profile().levels(covariate));
    return common;
  }
}
