package io.robroc.analysis;

import static java.util.Objects.requireNonNull;

import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.problem.InputException;
import io.robroc.regression.Regression;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.GroupFit;
import io.robroc.rows.Block;
import io.robroc.rows.Focus;
import io.robroc.rows.RandomStreams;
import io.robroc.rows.Rows;
import io.robroc.rows.Tally;
import io.robroc.text.Decimals;
import io.robroc.text.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** One group, fitted by every estimator. */
public record GroupModel(Profile profile, Design design, Map<Estimator, GroupFit> fits)
    implements Serializable {

  /** The rows hold the marker on the working scale, and one column for each covariate. */
  static GroupModel fit(
      Analysis analysis, List<Covariate> covariates, Group group, Rows rows, long seed) {
    Profile profile = rows.fold(() -> new Profile(covariates));

    try {
      Design design = new Design(analysis.formula(), covariates, profile.levels());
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

  /** The mean at each row of covariates; it may not be finite away from the group's rows. */
  double[] means(Estimator estimator, Block values) {
    return fit(estimator).regression().means(design.apply(values));
  }
}
