package io.robroc.inference;

import io.robroc.analysis.Analysis;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;

/** The memory that a cohort's curves and draws need, beside what this Java has. */
final class Room {
  /** The share of the heap that they may take. */
  private static final double USABLE = 0.6;

  /**
   * For each fraction at each point: while one estimator's rows are written, and for each
   * estimator's values and limits.
   */
  private static final double ROW_BYTES = 100;

  private static final double VALUE_BYTES = 16;
  private static final double LIMIT_BYTES = 400;

  private final int points;
  private final double ofCurves;

  /**
   * Of one task's draws. The task and the driver each hold them, and the driver holds their sum.
   */
  private final double ofDraws;

  private final double heap = USABLE * (double) Runtime.getRuntime().maxMemory();

  Room(Analysis analysis, int fractions, int points, int markers, Resampling resampling) {
    this.points = points;
    double cells =
        (fractions + analysis.tpfs().length + 3.0 * analysis.decision().thresholds().length + 3)
            * points;
    double fits = analysis.estimators().size() * (double) markers;
    boolean limits = resampling.isBootstrap() || analysis.hasPosterior();
    ofCurves = cells * (ROW_BYTES + fits * (VALUE_BYTES + (limits ? LIMIT_BYTES : 0)));
    ofDraws =
        Double.BYTES
            * fits
            * (cells * (resampling.isBootstrap() ? 4 * resampling.rank(resampling.draws()) + 8 : 0)
                + (resampling.keepsDraws() ? 20.0 : 2.0) * resampling.draws() * points);
  }

  /** Fails unless there is room for one task. */
  void require() {
    double needed = ofCurves + 3 * ofDraws;
    if (needed > heap) {
      throw new InputException(
          "grid_too_large",
          String.format(
              "the curves at %s need more memory than Java has. With these flags %s would fit. Give"
                  + " fewer values of --at or --fpf%s, or give Java more, as in"
                  + " ROBROC_JAVA_OPTS=-Xmx%sg.",
              Wording.count(points, "grid point"),
              Decimals.grouped((long) (points * heap / needed)),
              ofDraws > 0 ? ", or fewer draws" : "",
              (long) Math.ceil(needed / USABLE / 0.9e9)));
    }
  }

  /** The most tasks that the draws may be shared among. */
  int tasks() {
    return (int) Math.max(1, ((heap - ofCurves) / ofDraws - 1) / 2);
  }
}
