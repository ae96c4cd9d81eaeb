package io.robroc.roc;

/** A group's mean and scale at one covariate point. */
public record LocationScale(double mean, double scale) {
  public boolean isDefined() {
    return Double.isFinite(mean) && scale > 0 && Double.isFinite(scale);
  }

  public double standardise(double marker) {
    return (marker - mean) / scale;
  }

  public double marker(double error) {
    return mean + scale * error;
  }
}
