package io.robroc.analysis;

import io.robroc.formula.Covariate;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.roc.RocModel;
import io.robroc.rows.Block;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Both groups of one cohort, fitted. */
public record CohortModel(
    Analysis analysis, List<Covariate> covariates, GroupModel healthy, GroupModel diseased)
    implements Serializable {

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
    double[] healthyMeans =
        healthy.fit(estimator).regression().means(healthy.design().apply(points));
    double[] diseasedMeans =
        diseased.fit(estimator).regression().means(diseased.design().apply(points));
    return IntStream.range(0, points.size())
        .mapToObj(i -> roc.curve(healthyMeans[i], diseasedMeans[i]))
        .toList();
  }

  /** Whether a covariate's value lies outside the range of either group. */
  public boolean isOutsideRange(int covariate, double value) {
    return !covariates.get(covariate).isFactor()
        && (value < commonLowest(covariate) || value > commonHighest(covariate));
  }

  public boolean isExtrapolated(Block points, int row) {
    return IntStream.range(0, covariates.size())
        .anyMatch(j -> isOutsideRange(j, points.columns()[j][row]));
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
