package io.robroc.estimator.kernel;

import io.robroc.data.Block;
import io.robroc.data.ExactRegion;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.LocationScaleGroup;
import io.robroc.estimator.ResidualSettings;
import io.robroc.estimator.Stored;
import io.robroc.estimator.StoredResiduals;
import io.robroc.formula.Design;
import io.robroc.roc.LocationScale;
import io.robroc.sampling.Units;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Settings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One group by one kernel estimator.
 *
 * @param scale the median over its rows
 */
record KernelGroup(
    Design design,
    Bandwidths bandwidths,
    Smooth smooth,
    double scale,
    ResidualDistribution distribution)
    implements LocationScaleGroup {
  /** A larger group is binned, and its bandwidths are chosen on a sample of this size. */
  static final int EXACT_ROWS = 2000;

  /** Chooses the bandwidths if there are none. */
  static KernelGroup fit(
      Design design,
      Rows values,
      Smoother smoother,
      @Nullable Bandwidths given,
      Settings settings,
      long seed) {
    Rows rows = values.map(block -> covariate(design, block));
    boolean large = rows.count() > EXACT_ROWS;
    Points sample = Points.of(Units.sample(rows, EXACT_ROWS, seed));
    if (sample.size() < 3 || !(sample.spread() > 0)) {
      throw new InputException(
          "singular_design",
          "its covariate has one value, or nearly so, which leaves nothing to smooth along. Use the"
              + " estimator robust with '~ 1'.");
    }
    // Its search for a bandwidth takes fourth powers.
    if (!smoother.robust()
        && sample.magnitude() > 0
        && Math.abs(Math.log10(sample.magnitude())) > 60) {
      throw new InputException(
          "extreme_values",
          "its values are near "
              + Decimals.brief(sample.magnitude())
              + ", too extreme for the estimator kernel. Change their unit, or use robust-kernel.");
    }
    Smoother own = large ? smoother.forLargeGroup() : smoother;
    double least = large ? BinnedSmooth.NARROWEST_BANDWIDTH * sample.spread() : 0;
    Bandwidths bandwidths =
        given != null
            ? given
            : Bandwidths.choose(own, sample)
                .forRowsTimes(rows.count() / (double) sample.size(), least);
    if (!bandwidths.ofDraw() && Math.min(bandwidths.mean(), bandwidths.scale()) < least) {
      throw new InputException(
          "narrow_bandwidth",
          "a group of over "
              + EXACT_ROWS
              + " rows is binned, and needs a --bandwidth of at least "
              + Decimals.brief(least)
              + ".");
    }
    Smooth smooth =
        large
            ? BinnedSmooth.fit(own, bandwidths, rows, sample)
            : ExactSmooth.fit(own, bandwidths, sample);
    requireScales(smooth, smoother);
    return new KernelGroup(
        design,
        bandwidths,
        smooth,
        Tally.of(Arrays.stream(sample.xs()).map(x -> smooth.at(x).scale()).toArray()).median(),
        smoother.robust()
            ? ResidualSettings.rejection(settings).apply(rows, smooth::residuals)
            : ResidualDistribution.plain(rows.tally(smooth::residuals, ExactRegion.NONE)));
  }

  private static void requireScales(Smooth smooth, Smoother smoother) {
    for (double x : smooth.fittedAt()) {
      if (!smooth.at(x).isDefined()) {
        throw new InputException(
            "zero_scale",
            "it has no scale where the covariate is "
                + Decimals.brief(x)
                + ", since "
                + (smoother.robust()
                    ? "half of the markers there are equal. Use the estimator ordinal"
                    : "the mean passes through the rows there. Use the estimator robust-kernel")
                + ", or a wider --bandwidth.");
      }
    }
  }

  static KernelGroup restore(Design design, Smoother smoother, Stored state) {
    double[] widths = state.numbers("bandwidths");
    Bandwidths bandwidths = new Bandwidths(widths[0], widths[1]);
    return new KernelGroup(
        design,
        bandwidths,
        BinnedSmooth.isIn(state)
            ? BinnedSmooth.restore(state)
            : ExactSmooth.restore(smoother, bandwidths, state),
        state.get("scale", Number.class).doubleValue(),
        StoredResiduals.read(state));
  }

  Stored state() {
    Stored state =
        new Stored()
            .put("bandwidths", new double[] {bandwidths.mean(), bandwidths.scale()})
            .put("scale", scale);
    return StoredResiduals.put(smooth.putIn(state), distribution);
  }

  /** The design's last column, which follows any intercept. */
  private static Block covariate(Design design, Block values) {
    double[][] columns = design.apply(values).columns();
    return values
        .keeping(Role.WEIGHT, Role.SUBJECT)
        .withColumns(new double[][] {columns[columns.length - 1]});
  }

  @Override
  public double[] of(Block rows) {
    return smooth.residuals(covariate(design, rows));
  }

  @Override
  public LocationScale[] at(Block points) {
    return Arrays.stream(covariate(design, points).columns()[0])
        .mapToObj(smooth::at)
        .toArray(LocationScale[]::new);
  }

  @Override
  public boolean hasConstantScale() {
    return false;
  }

  @Override
  public boolean hasFewPoints() {
    return false;
  }
}
