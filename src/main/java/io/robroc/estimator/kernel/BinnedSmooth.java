package io.robroc.estimator.kernel;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.estimator.Stored;
import io.robroc.roc.LocationScale;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A large group's smooth, from two passes: made at the centres of bins, and joined by lines. */
record BinnedSmooth(Polyline mean, Polyline scale) implements Smooth {
  /** Of the covariate's spread. It bounds the number of bins. */
  static final double NARROWEST_BANDWIDTH = 1.0 / 256;

  private static final int KNOTS_BEYOND = 24;

  /** The sample gives the bins their place, and its own smooth cuts them into cells. */
  static BinnedSmooth fit(Smoother smoother, Bandwidths bandwidths, Rows rows, Points sample) {
    Rows.Values depths = block -> new double[block.size()];
    CellMeans.Bins forMean = bins(smoother, sample, bandwidths.mean());
    if (smoother.robust()) {
      Smooth rough =
          ExactSmooth.fit(
              smoother, bandwidths.forRowsTimes(sample.size() / (double) rows.count(), 0), sample);
      double[] knots = Tally.of(sample.xs()).values();
      depths =
          new BinnedSmooth(
                  Polyline.of(knots, x -> rough.at(x).mean()),
                  Polyline.of(knots, x -> rough.at(x).scale()))
              ::residuals;
    }
    Rows.Values parting = depths;
    Polyline mean =
        smooth(
            rows,
            forMean,
            Block::response,
            parting,
            (points, x) -> smoother.mean(points, x, bandwidths.mean(), Window.NONE));
    Rows.Values sizes =
        block ->
            IntStream.range(0, block.size())
                .mapToDouble(
                    i -> smoother.size(block.response()[i] - mean.at(block.columns()[0][i])))
                .toArray();
    return new BinnedSmooth(
        mean,
        smooth(
            rows,
            bins(smoother, sample, bandwidths.scale()),
            sizes,
            parting,
            (points, x) ->
                smoother.scale(points, x, bandwidths.scale(), Window.NONE, sample.rounding())));
  }

  /** Least squares needs one cell in a bin, and so affords more of them. */
  private static CellMeans.Bins bins(Smoother smoother, Points sample, double bandwidth) {
    return new CellMeans.Bins(
        sample.middleX(),
        sample.spread(),
        Math.min(bandwidth, sample.spread() / 4) / (smoother.robust() ? 8 : 32));
  }

  private static Polyline smooth(
      Rows rows,
      CellMeans.Bins bins,
      Rows.Values values,
      Rows.Values depths,
      ToDoubleBiFunction<Points, Double> local) {
    CellMeans cells = rows.fold(() -> new CellMeans(bins, values, depths));
    Points points = cells.points(bins.middle());
    double[] centres = cells.binCentres(bins.middle());
    DoubleStream beyond =
        IntStream.range(0, KNOTS_BEYOND)
            .mapToDouble(k -> bins.width() * Math.pow(2, k / 2.0))
            .flatMap(
                distance ->
                    DoubleStream.of(centres[0] - distance, centres[centres.length - 1] + distance));
    return Polyline.of(
        DoubleStream.concat(Arrays.stream(centres), beyond).sorted().distinct().toArray(),
        x -> local.applyAsDouble(points, x));
  }

  static boolean isIn(Stored state) {
    return state.values().containsKey("means");
  }

  static BinnedSmooth restore(Stored state) {
    return new BinnedSmooth(
        new Polyline(state.packed("means_at"), state.packed("means")),
        new Polyline(state.packed("scales_at"), state.packed("scales")));
  }

  @Override
  public Stored putIn(Stored state) {
    return state
        .putPacked("means", mean.values())
        .putPacked("means_at", mean.knots())
        .putPacked("scales", scale.values())
        .putPacked("scales_at", scale.knots());
  }

  @Override
  public LocationScale at(double x) {
    return new LocationScale(mean.at(x), scale.at(x));
  }

  @Override
  public double[] fittedAt() {
    return Arrays.copyOfRange(scale.knots(), KNOTS_BEYOND, scale.knots().length - KNOTS_BEYOND);
  }
}
