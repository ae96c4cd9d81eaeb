package io.robroc.estimator;

import io.robroc.data.Tally;
import io.robroc.distribution.RejectionLimits;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.Weighting;
import io.robroc.settings.Parsers;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;

/** A group's residuals and their cut-off, as the model file keeps them. */
public final class StoredResiduals {
  private StoredResiduals() {}

  public static ResidualDistribution read(Stored state) {
    double[] values = state.packed("residuals");
    double[] storedCounts = state.numbers("counts");
    long[] counts = new long[values.length];
    Arrays.setAll(counts, i -> storedCounts.length == 0 ? 1 : (long) storedCounts[i]);
    double cutoff = state.number("cutoff", Double.POSITIVE_INFINITY);
    return new ResidualDistribution(
        new Tally(
            values,
            counts,
            state.values().containsKey("masses") ? state.packed("masses") : new double[0]),
        new RejectionLimits(
            state.number("cutoff_centre", 0),
            state.number("cutoff_below", cutoff),
            state.number("cutoff_above", cutoff)),
        Parsers.choice(
            state.get("weights", String.class), List.of(Weighting.values()), Wording::label));
  }

  /** Adds them to a state, and returns that. */
  public static Stored put(Stored state, ResidualDistribution distribution) {
    RejectionLimits limits = distribution.limits();
    if (limits.equals(RejectionLimits.around(distribution.cutoff()))) {
      state.putIfFinite("cutoff", distribution.cutoff());
    } else {
      state
          .putIfFinite("cutoff_above", limits.above())
          .putIfFinite("cutoff_below", limits.below())
          .putIfFinite("cutoff_centre", limits.centre());
    }
    Tally tally = distribution.tally();
    state
        .put("weights", Wording.label(distribution.weighting()))
        .putPacked("residuals", tally.values());
    if (tally.masses().length > 0) {
      state.putPacked("masses", tally.masses());
    }
    return tally.total() > tally.size()
        ? state.put("counts", Arrays.stream(tally.counts()).boxed().toList())
        : state;
  }
}
