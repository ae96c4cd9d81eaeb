package io.robroc.estimator.ordinal;

import io.robroc.data.Block;
import io.robroc.distribution.NormalLaw;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Stored;
import io.robroc.roc.ByGroup;
import io.robroc.roc.DiscreteCurve;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cumulative probit model in each group, and their curves. */
final class OrdinalRoc implements FittedRoc {
  private final ByGroup<ProbitModel> groups;
  private transient @Nullable OrdinalAucs aucs;

  OrdinalRoc(ByGroup<ProbitModel> groups) {
    this.groups = groups;
  }

  @Override
  public List<Optional<RocCurve>> curves(Block points) {
    double[] healthy = groups.healthy().predictors(points);
    double[] diseased = groups.diseased().predictors(points);
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                Double.isFinite(healthy[i] + diseased[i])
                    ? Optional.of(curve(healthy[i], diseased[i]))
                    : Optional.<RocCurve>empty())
        .toList();
  }

  @Override
  public Stored state(Group group) {
    return groups.get(group).state();
  }

  @Override
  public Placements place(Block rows, double[] fpfs) {
    DoubleSummaryStatistics range =
        groups.both().stream()
            .flatMapToDouble(
                group -> DoubleStream.of(group.values()[0], group.values()[group.cuts().length]))
            .summaryStatistics();
    double[] markers =
        Arrays.stream(rows.response())
            .map(
                marker ->
                    Math.abs(marker) < MarkerScale.BEYOND_LIMIT
                        ? marker
                        : marker < 0 ? range.getMin() : range.getMax())
            .toArray();
    double[] scores =
        Arrays.stream(fpfs).map(fpf -> NormalLaw.INSTANCE.quantile(1 - fpf)).toArray();
    return new ProbitPlacements(
        groups.healthy(), groups.healthy().predictors(rows), markers, scores);
  }

  @Override
  public double[] aucs(Block points) {
    double[] healthy = groups.healthy().predictors(points);
    double[] diseased = groups.diseased().predictors(points);
    OrdinalAucs known = aucs();
    return IntStream.range(0, points.size())
        .mapToDouble(
            i ->
                Double.isFinite(healthy[i] + diseased[i])
                    ? known.at(healthy[i], diseased[i])
                    : Double.NaN)
        .toArray();
  }

  @Override
  public double[] centres(Group group, Block points) {
    ProbitModel own = groups.get(group);
    return Arrays.stream(own.predictors(points))
        .map(predictor -> Double.isFinite(predictor) ? own.quantile(0, predictor) : Double.NaN)
        .toArray();
  }

  @Override
  public List<Coefficient> coefficients() {
    List<Coefficient> coefficients = new ArrayList<>();
    for (Group group : Group.values()) {
      ProbitModel own = groups.get(group);
      for (int j = 0; j < own.slopes().length; j++) {
        coefficients.add(
            new Coefficient(
                Wording.label(group), own.design().terms().get(j + 1), own.slopes()[j]));
      }
    }
    return coefficients;
  }

  @Override
  public OptionalDouble logLikelihood(Group group) {
    return OptionalDouble.of(groups.get(group).logLikelihood());
  }

  @Override
  public Convergence convergence(Group group) {
    return groups.get(group).end();
  }

  @Override
  public List<double[]> accuracy(Block points) {
    return List.of(aucs(points));
  }

  @Override
  public Optional<FittedRoc> withHealthyOf(FittedRoc other) {
    return Optional.of(
        new OrdinalRoc(new ByGroup<>(((OrdinalRoc) other).groups.healthy(), groups.diseased())));
  }

  private RocCurve curve(double healthy, double diseased) {
    return new DiscreteCurve(
        groups.healthy().distribution(healthy), groups.diseased().distribution(diseased));
  }

  private synchronized OrdinalAucs aucs() {
    if (aucs == null) {
      aucs =
          new OrdinalAucs(
              (healthy, diseased) -> curve(healthy, diseased).auc(),
              groups.healthy().values().length + groups.diseased().values().length);
    }
    return aucs;
  }
}
