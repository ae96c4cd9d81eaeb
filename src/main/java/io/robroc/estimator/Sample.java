package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.RandomStreams;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.data.Tasks;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The rows that a fit sees: the marker on the working scale, and a column for each covariate.
 *
 * @param marker its name, for messages
 * @param earlier the fits to the rows that these were drawn from; none if they are the data
 */
public record Sample(
    String marker,
    MarkerScale scale,
    ByGroup<Rows> rows,
    long seed,
    Map<Estimator, FittedRoc> earlier,
    Tasks tasks) {
  /** For the random choices in one group. */
  public long seed(Group group) {
    return RandomStreams.derive(seed, group.stream());
  }

  /** Works on both groups, in shared passes. An error is made to name its group. */
  public <T> ByGroup<T> eachGroup(Function<Group, T> work) {
    return ByGroup.together(rows, group -> inGroup(group, work));
  }

  /** Fits each estimator, in shared passes, and keeps their order. */
  public Map<Estimator, FittedRoc> eachOf(
      List<Estimator> wanted, Function<Estimator, FittedRoc> fit) {
    List<FittedRoc> fitted = rows.healthy().together(wanted, fit);
    Map<Estimator, FittedRoc> fits = new LinkedHashMap<>();
    IntStream.range(0, wanted.size()).forEach(k -> fits.put(wanted.get(k), fitted.get(k)));
    return fits;
  }

  private <T> T inGroup(Group group, Function<Group, T> work) {
    try {
      return work.apply(group);
    } catch (InputException e) {
      String code = e.problem().code();
      throw new InputException(
          code,
          String.format(
              "%s cannot be fitted in the %s group: %s%s",
              Wording.quote(marker),
              Wording.label(group),
              e.getMessage(),
              code.equals("zero_scale") ? commonestValue(rows.get(group)) : ""));
    }
  }

  private String commonestValue(Rows own) {
    Tally markers = own.tally(Block::response, ExactRegion.NONE);
    int commonest = markers.commonest();
    long count = markers.counts()[commonest];
    double value = scale.toMarker(markers.values()[commonest]).orElse(Double.NaN);
    return count == 1
        ? ""
        : " Here " + count + " of " + own.count() + " values are " + Decimals.brief(value) + ".";
  }
}
