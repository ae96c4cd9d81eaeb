package io.robroc.estimator.kernel;

import io.robroc.data.Block;
import io.robroc.estimator.Stored;
import io.robroc.roc.LocationScale;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps its rows, and smooths them anew for each covariate value. */
final class ExactSmooth implements Smooth {
  private static final int MAX_REMEMBERED = 100_000;

  private final Smoother smoother;
  private final Bandwidths bandwidths;
  private final Points markers;
  private final Points sizes;

  /** Covariates are recorded to few digits, so scoring meets the same ones again and again. */
  private transient @Nullable Map<Double, LocationScale> remembered;

  private ExactSmooth(Smoother smoother, Bandwidths bandwidths, Points markers, Points sizes) {
    this.smoother = smoother;
    this.bandwidths = bandwidths;
    this.markers = markers;
    this.sizes = sizes;
  }

  static ExactSmooth fit(Smoother smoother, Bandwidths bandwidths, Points markers) {
    return new ExactSmooth(
        smoother, bandwidths, markers, errorSizes(smoother, markers, bandwidths.mean()));
  }

  static Points errorSizes(Smoother smoother, Points markers, double bandwidth) {
    Map<Double, Double> means = new HashMap<>();
    return markers.withValues(
        row ->
            smoother.size(
                markers.values()[row]
                    - means.computeIfAbsent(
                        markers.xs()[row],
                        x -> smoother.mean(markers, x, bandwidth, Window.NONE))));
  }

  static ExactSmooth restore(Smoother smoother, Bandwidths bandwidths, Stored state) {
    return new ExactSmooth(
        smoother, bandwidths, points(state, "markers"), points(state, "error_sizes"));
  }

  private static Points points(Stored state, String name) {
    return Points.of(new Block(state.packed(name), new double[][] {state.packed(name + "_at")}));
  }

  @Override
  public Stored putIn(Stored state) {
    return state
        .putPacked("markers", markers.values())
        .putPacked("markers_at", markers.xs())
        .putPacked("error_sizes", sizes.values())
        .putPacked("error_sizes_at", sizes.xs());
  }

  @Override
  public LocationScale at(double x) {
    return remembered()
        .computeIfAbsent(
            x,
            unused ->
                new LocationScale(
                    smoother.mean(markers, x, bandwidths.mean(), Window.NONE),
                    smoother.scale(sizes, x, bandwidths.scale(), Window.NONE, markers.rounding())));
  }

  @Override
  public double[] fittedAt() {
    return markers.xs();
  }

  private synchronized Map<Double, LocationScale> remembered() {
    if (remembered == null || remembered.size() >= MAX_REMEMBERED) {
      remembered = new ConcurrentHashMap<>();
    }
    return remembered;
  }
}
