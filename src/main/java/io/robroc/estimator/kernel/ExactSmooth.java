package io.robroc.estimator.kernel;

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
    Map<Double, Double> means = new HashMap<>();
    ExactSmooth smooth =
        new ExactSmooth(
            smoother, bandwidths, markers, errorSizes(smoother, markers, bandwidths.mean(), means));
    means.forEach((x, mean) -> smooth.remembered().put(x, smooth.withScale(x, mean)));
    return smooth;
  }

  /** Leaves the mean at each row's covariate in the map. */
  static Points errorSizes(
      Smoother smoother, Points markers, double bandwidth, Map<Double, Double> means) {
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
        smoother,
        bandwidths,
        Points.restore(state, "markers"),
        Points.restore(state, "error_sizes"));
  }

  @Override
  public Stored putIn(Stored state) {
    markers.putIn(state, "markers");
    sizes.putIn(state, "error_sizes");
    return state;
  }

  @Override
  public LocationScale at(double x) {
    return remembered()
        .computeIfAbsent(
            x, unused -> withScale(x, smoother.mean(markers, x, bandwidths.mean(), Window.NONE)));
  }

  private LocationScale withScale(double x, double mean) {
    return new LocationScale(
        mean, smoother.scale(sizes, x, bandwidths.scale(), Window.NONE, markers.rounding()));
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
