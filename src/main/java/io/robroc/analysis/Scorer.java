package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.FittedRoc;
import io.robroc.roc.Direction;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Placements;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Applies one estimator of a fitted cohort to new rows. Threads may share it. */
public final class Scorer {
  private final CohortModel model;
  private final FittedRoc fit;
  private final boolean ranksOnly;
  private final double[] fpfs;
  private final @Nullable Centiles centiles;

  /** What a row gets. */
  public sealed interface Result {}

  /**
   * A row's score.
   *
   * @param marker in its own units; for a panel, the score
   * @param z NaN for a marker that is too low for the transform, and so beyond every threshold
   * @param threshold in the marker's units; NaN where the transform has no marker for it
   * @param auc NaN where the diseased had no row of one of the factor levels
   */
  public record Score(
      double marker,
      double z,
      double placement,
      double threshold,
      boolean positive,
      double auc,
      boolean extrapolated)
      implements Result {}

  /**
   * A row against reference limits.
   *
   * @param centile in percent
   * @param low NaN where there is no limit on that side, or the transform has no marker for it
   */
  public record Flagged(
      double z, double centile, double low, double high, Centiles.Side side, boolean extrapolated)
      implements Result {}

  /** Why a row has no score: a code, and what it concerns. */
  public record Unscored(String code, String subject) implements Result {
    public static Unscored unseenLevel(String factor) {
      return new Unscored("unseen_level", factor);
    }

    public String text() {
      return code + ": " + subject;
    }
  }

  /** With centiles it holds rows against those, and not against the threshold for the fraction. */
  public Scorer(CohortModel model, Estimator estimator, double fpf, @Nullable Centiles centiles) {
    this.centiles = centiles;
    this.model = model;
    fit = model.fit(estimator);
    ranksOnly = estimator.is(Estimator.Trait.RANKS_ONLY);
    fpfs = centiles == null ? new double[] {fpf} : centiles.fpfs();
  }

  /** Whether each row would get a score, as 1 or 0. */
  public double[] scorable(Block values) {
    Block working = model.analysis().scale().apply(values);
    Placements placements = fit.place(working, fpfs);
    double[] scorable = new double[values.size()];
    Arrays.setAll(
        scorable, i -> problem(values, i, working.response()[i], placements) == null ? 1 : 0);
    for (double[] column : values.columns()) {
      Arrays.setAll(scorable, i -> Double.isInfinite(column[i]) ? 0 : scorable[i]);
    }
    return scorable;
  }

  /** Scores finite markers, in their own units, and covariates. */
  public Result[] score(Block given) {
    Block values = model.measured().tie(model.panel() == null ? given : model.panel().apply(given));
    Block working = model.analysis().scale().apply(values);
    Placements placements = fit.place(working, fpfs);
    double[] aucs = centiles == null ? fit.aucs(working) : new double[values.size()];
    Placements stated =
        ranksOnly && given.has(Role.STATED_MARKER)
            ? fit.place(
                model
                    .analysis()
                    .scale()
                    .apply(
                        model.measured().tie(values.withResponse(given.get(Role.STATED_MARKER)))),
                fpfs)
            : placements;
    Result[] results = new Result[values.size()];
    Arrays.setAll(
        results, i -> score(values, i, working.response()[i], placements, stated, aucs[i]));
    return results;
  }

  private @Nullable Unscored problem(Block values, int row, double marker, Placements placements) {
    OptionalInt unseen = model.healthy().design().firstUncovered(values, row);
    if (unseen.isPresent()) {
      return Unscored.unseenLevel(model.covariates().get(unseen.getAsInt()).name());
    }
    MarkerScale scale = model.analysis().scale();

    if (!ranksOnly && Math.abs(values.response()[row]) == MarkerScale.BEYOND_LIMIT) {
      return new Unscored("not_a_number", model.analysis().formula().marker());
    }
    if (scale.accepts(values.response()[row]) && !Double.isFinite(marker)) {
      return new Unscored("outside_domain", model.analysis().formula().marker());
    }
    return placements.isDefined(row)
        ? null
        : new Unscored("outside_domain", "a term of the formula");
  }

  /** A cell such as {@code <5} lies between its two placements, which for a number are equal. */
  private Result score(
      Block values, int row, double marker, Placements placements, Placements stated, double auc) {
    Unscored problem = problem(values, row, marker, placements);
    if (problem != null) {
      return problem;
    }
    if (ranksOnly && isSideOpen(values.response()[row], placements, stated, row)) {
      return new Unscored("beyond_limit", model.analysis().formula().marker());
    }
    boolean placed = !ranksOnly || stated.placement(row) == placements.placement(row);
    double z = Double.isFinite(marker) ? placements.residual(row) : Double.NaN;
    if (centiles != null) {
      return new Flagged(
          z,
          placed ? 100 * (1 - placements.midPlacement(row)) : Double.NaN,
          inUnits(centiles.limit(placements, row, Centiles.Side.LOW)),
          inUnits(centiles.limit(placements, row, Centiles.Side.HIGH)),
          centiles.side(placements, row),
          model.isExtrapolated(values, row));
    }
    return new Score(
        values.response()[row],
        z,
        placed ? placements.placement(row) : Double.NaN,
        inUnits(placements.threshold(row, 0)),
        placements.isPositive(row, 0),
        model.diseased().design().covers(values, row) ? auc : Double.NaN,
        model.isExtrapolated(values, row));
  }

  /**
   * Whether values beyond a limit, which only a fit by ranks takes, leave the row's side unknown.
   */
  private boolean isSideOpen(double marker, Placements placements, Placements stated, int row) {
    if (centiles != null) {
      return centiles.side(placements, row) != centiles.side(stated, row)
          || centiles.isHidden(placements, row, model.measured());
    }
    return placements.isPositive(row, 0) != stated.isPositive(row, 0)
        || isHidden(marker, placements, row);
  }

  /** Whether a marker and its threshold both lie beyond the limit on the side of disease. */
  private boolean isHidden(double marker, Placements placements, int row) {
    MeasuredRange range = model.measured();
    return (model.analysis().scale().direction() == Direction.HIGHER
            ? marker > range.high()
            : marker < range.low())
        && range.hides(marker, inUnits(placements.threshold(row, 0)));
  }

  private double inUnits(double working) {
    return model.analysis().scale().toMarker(working).orElse(Double.NaN);
  }
}
