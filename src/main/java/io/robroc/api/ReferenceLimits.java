package io.robroc.api;

import io.robroc.analysis.Centiles;
import io.robroc.settings.Settings;
import java.util.List;
import java.util.Map;

/**
 * The centiles of the healthy, by one estimator. Points are as for a {@link RocFit}. Bad data or
 * settings throw an {@link IllegalArgumentException}.
 */
public final class ReferenceLimits {
  private final RocFit fit;

  /** Where a marker stands against the outermost two centiles. One at a limit is within. */
  public enum Flag {
    LOW,
    WITHIN,
    HIGH
  }

  private ReferenceLimits(RocFit fit) {
    this.fit = fit;
  }

  /** The robust fit of the subjects who are not diseased, with the default settings. */
  public static ReferenceLimits of(String formula, Subjects subjects) {
    return of(formula, subjects, Map.of());
  }

  /** Settings are as for a {@link RocFit}, but those of {@code robroc reference}. */
  public static ReferenceLimits of(
      String formula, Subjects subjects, Map<String, String> settings) {
    return new ReferenceLimits(RocFit.of(formula, subjects, settings, true));
  }

  /**
   * That of any centile, in percent, with its confidence limits. They are infinite on a side that
   * the data do not bound.
   */
  public Intervals.Interval limit(Map<String, ?> point, double centile) {
    return fit.intervals(
            point,
            Settings.of(Map.of(Centiles.SETTING.name(), Double.toString(centile)), Map.of(), "")
                .get(Centiles.SETTING)
                .fpfs()[0])
        .threshold();
  }

  /** The percentage of the healthy at a point who lie below a marker. */
  public double centile(Map<String, ?> point, double marker) {
    return fit.flag(point, marker).centile();
  }

  public Flag flag(Map<String, ?> point, double marker) {
    return Flag.valueOf(fit.flag(point, marker).side().name());
  }

  /** The ascending indices of the subjects that the fit rejects. */
  public int[] outliers() {
    return fit.outliers();
  }

  /** With {@code auto}, the settings that give this fit without it; otherwise none. */
  public Map<String, String> choices() {
    return fit.choices();
  }

  /** Read these: they say when the numbers may mislead. */
  public List<String> warnings() {
    return fit.warnings();
  }
}
