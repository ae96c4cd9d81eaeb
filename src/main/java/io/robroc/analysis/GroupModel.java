package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.data.Vectors;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.regression.Regression;
import io.robroc.regression.RegressionFit;
import io.robroc.regression.ScaleModel;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.roc.LocationScale;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One group, fitted by every estimator. */
public record GroupModel(GroupSummary summary, Design design, Map<Estimator, GroupFit> fits)
    implements Serializable {

  /**
   * The rows hold the marker on the working scale, and one column for each covariate. Without
   * knots, their own are used.
   */
  static GroupModel fit(
      Analysis analysis,
      List<Covariate> covariates,
      Group group,
      Rows rows,
      @Nullable Map<String, double[]> knots,
      long seed) {
    GroupSummary summary = rows.fold(() -> new GroupSummary(covariates));

    try {
      Design design =
          new Design(
              analysis.formula(),
              covariates,
              summary.levels(),
              knots == null ? analysis.formula().knots(rows) : knots);
      Rows terms = rows.map(design::apply);
      Regression regression =
          design.regression(terms, RandomStreams.derive(seed, group == Group.HEALTHY ? 0 : 1));
      return new GroupModel(summary, design, analysis.method().fit(regression, terms));
    } catch (InputException e) {
      throw new InputException(
          e.problem().code(),
          Wording.quote(analysis.formula().marker())
              + " cannot be fitted in the "
              + Wording.label(group)
              + " group: "
              + e.getMessage()
              + (e.problem().code().equals("zero_scale") ? commonestValue(analysis, rows) : ""));
    }
  }

  private static String commonestValue(Analysis analysis, Rows rows) {
    Tally markers = rows.tally(Block::response, ExactRegion.NONE);
    int commonest = 0;
    for (int i = 1; i < markers.size(); i++) {
      commonest = markers.counts()[i] > markers.counts()[commonest] ? i : commonest;
    }
    long count = markers.counts()[commonest];
    double value = analysis.scale().toMarker(markers.values()[commonest]).orElse(Double.NaN);
    return count == 1
        ? ""
        : " Here " + count + " of " + rows.count() + " values are " + Decimals.brief(value) + ".";
  }

  public GroupFit fit(Estimator estimator) {
    return requireNonNull(fits.get(estimator));
  }

  /**
   * The mean and scale at each row of covariates; they may be undefined away from the group's rows.
   */
  public LocationScale[] locationScales(Estimator estimator, Block values) {
    return fit(estimator).locationScales(design.apply(values));
  }

  /** The coefficients of the mean, and then any of the log scale. */
  public static List<String> coefficientNames(Design design) {
    Stream<String> scaleModel =
        design.scaleTerms().isEmpty()
            ? Stream.empty()
            : Stream.concat(Stream.of("(Intercept)"), design.scaleTerms().stream());
    return Stream.concat(design.terms().stream(), scaleModel.map(term -> "log_scale:" + term))
        .toList();
  }

  /** In the order of {@link #coefficientNames}. */
  public double[] coefficients(Estimator estimator) {
    RegressionFit regression = fit(estimator).regression();
    ScaleModel scaleModel = regression.scaleModel();
    if (scaleModel.isConstant()) {
      return regression.coefficients();
    }
    double[] level = {
      Math.log(regression.scale()) - Vectors.dot(scaleModel.slopes(), scaleModel.centres())
    };
    return Stream.of(regression.coefficients(), level, scaleModel.slopes())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
