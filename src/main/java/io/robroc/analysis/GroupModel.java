package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.problem.InputException;
import io.robroc.regression.Regression;
import io.robroc.regression.RegressionFit;
import io.robroc.regression.Spread;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.roc.Spot;
import io.robroc.rows.Block;
import io.robroc.rows.Focus;
import io.robroc.rows.RandomStreams;
import io.robroc.rows.Rows;
import io.robroc.rows.Tally;
import io.robroc.rows.Vectors;
import io.robroc.text.Decimals;
import io.robroc.text.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One group, fitted by every estimator. */
public record GroupModel(Profile profile, Design design, Map<Estimator, GroupFit> fits)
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
    Profile profile = rows.fold(() -> new Profile(covariates));

    try {
      Design design =
          new Design(
              analysis.formula(),
              covariates,
              profile.levels(),
              knots == null ? analysis.formula().knots(rows) : knots);
      Rows terms = rows.map(design::apply);
      Regression regression =
          design.regression(terms, RandomStreams.derive(seed, group == Group.HEALTHY ? 0 : 1));
      return new GroupModel(profile, design, analysis.method().fit(regression, terms));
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
    Tally markers = rows.tally(Block::response, Focus.NONE);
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
  public Spot[] spots(Estimator estimator, Block values) {
    return fit(estimator).spots(design.apply(values));
  }

  /** The coefficients of the mean, and then any of the log scale. */
  public static List<String> coefficientNames(Design design) {
    Stream<String> spread =
        design.spreadTerms().isEmpty()
            ? Stream.empty()
            : Stream.concat(Stream.of("(Intercept)"), design.spreadTerms().stream());
    return Stream.concat(design.terms().stream(), spread.map(term -> "log_scale:" + term)).toList();
  }

  /** In the order of {@link #coefficientNames}. */
  public double[] coefficients(Estimator estimator) {
    RegressionFit regression = fit(estimator).regression();
    Spread spread = regression.spread();
    if (spread.isConstant()) {
      return regression.coefficients();
    }
    double[] level = {
      Math.log(regression.scale()) - Vectors.dot(spread.slopes(), spread.centres())
    };
    return Stream.of(regression.coefficients(), level, spread.slopes())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
