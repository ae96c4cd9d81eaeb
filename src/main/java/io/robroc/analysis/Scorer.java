package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.roc.AucTable;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.LocationScale;
import io.robroc.roc.LocationScaleRoc;
import io.robroc.roc.MarkerScale;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Applies one estimator of a fitted cohort to new rows. Threads may share it. */
public final class Scorer {
  private final CohortModel model;
  private final Estimator estimator;
  private final LocationScaleRoc roc;
  private final AucTable aucs;
  private final double thresholdResidual;

  /** What a row gets. */
  public sealed interface Result {}

  /**
   * A row's score.
   *
   * @param threshold in the marker's units; NaN where the transform has no marker for it
   * @param auc NaN where the diseased had no row of one of the factor levels
   */
  public record Score(
      double z,
      double placement,
      double threshold,
      boolean positive,
      double auc,
      boolean extrapolated)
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

  public Scorer(CohortModel model, Estimator estimator, double fpf) {
    this.model = model;
    this.estimator = estimator;
    roc = model.roc(estimator);
    aucs =
        new AucTable(
            roc,
            IntStream.range(0, model.covariates().size())
                .allMatch(j -> model.covariates().get(j).isFactor()));
    thresholdResidual = roc.healthyQuantiles(new double[] {fpf})[0];
  }

  /** Scores finite markers, in their own units, and covariates. */
  public Result[] score(Block values) {
    LocationScale[] healthy = model.healthy().locationScales(estimator, values);
    LocationScale[] diseased = model.diseased().locationScales(estimator, values);
    Result[] results = new Result[values.size()];
    Arrays.setAll(results, i -> score(values, i, healthy[i], diseased[i]));
    return results;
  }

  private Result score(Block values, int row, LocationScale healthy, LocationScale diseased) {
    OptionalInt unseen = model.healthy().design().firstUncovered(values, row);
    if (unseen.isPresent()) {
      return Unscored.unseenLevel(model.covariates().get(unseen.getAsInt()).name());
    }
    MarkerScale scale = model.analysis().scale();
    double marker = scale.toWorking(values.response()[row]);
    if (!scale.transform().accepts(values.response()[row]) || !Double.isFinite(marker)) {
      return new Unscored("outside_domain", model.analysis().formula().marker());
    }
    if (!healthy.isDefined()) {
      return new Unscored("outside_domain", "a term of the formula");
    }
    double tieWidth = roc.tieWidth(Group.HEALTHY, healthy);
    double threshold = healthy.marker(thresholdResidual);
    boolean hasCurve = diseased.isDefined() && model.diseased().design().covers(values, row);
    return new Score(
        healthy.standardise(marker),
        roc.shareAbove(Group.HEALTHY, healthy, marker + tieWidth),
        scale.toMarker(threshold).orElse(Double.NaN),
        marker > threshold + tieWidth,
        hasCurve ? aucs.auc(healthy, diseased) : Double.NaN,
        model.isExtrapolated(values, row));
  }
}
