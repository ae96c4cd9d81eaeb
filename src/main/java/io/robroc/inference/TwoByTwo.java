package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Decision;
import io.robroc.data.Rows;
import io.robroc.data.Sum;
import io.robroc.roc.ByGroup;
import io.robroc.roc.OperatingPoint;
import io.robroc.sampling.Counting;
import io.robroc.sampling.DesignMean;
import io.robroc.sampling.Freedom;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The rows on each side of a fixed threshold, and the accuracy that they show without a model.
 *
 * @param positive the rows of each group that pass it; they count once, whatever their weights
 * @param figures those of {@link Statistic.Scope#THRESHOLD}
 */
public record TwoByTwo(
    double threshold,
    ByGroup<Long> positive,
    ByGroup<Long> negative,
    Map<Statistic, Estimate> figures)
    implements Serializable {
  /** For each threshold of a decision. The rows hold the marker in its own units. */
  public static List<TwoByTwo> of(
      Analysis analysis,
      Decision asked,
      ByGroup<Rows> rows,
      ByGroup<Freedom> freedom,
      double level) {
    Decision decision = asked.in(rows);
    ByGroup<Counting> counting =
        ByGroup.of(group -> freedom.get(group).counting(rows.get(group).count(), 1, level));
    return rows.healthy()
        .together(
            Arrays.stream(decision.thresholds()).boxed().toList(),
            threshold -> {
              Rows.Values passes = decision.passing(threshold, analysis.scale().direction());
              ByGroup<Double> shares =
                  rows.map(own -> Math.min(1, DesignMean.of(own, passes).value()));
              ByGroup<Long> positive = rows.map(own -> Math.round(Sum.of(own, passes)));
              Decision.Accuracy accuracy =
                  new Decision.Accuracy(
                      threshold,
                      new OperatingPoint(threshold, 0, 0, 0, 0)
                          .with(shares.healthy(), shares.diseased()),
                      decision.prevalence());
              Map<Statistic, Estimate> figures = new EnumMap<>(Statistic.class);
              for (Statistic each : Statistic.of(analysis, Statistic.Scope.THRESHOLD)) {
                figures.put(
                    each,
                    new Estimate(
                        each.of(accuracy), each.limits(decision, accuracy, counting), Double.NaN));
              }
              return new TwoByTwo(
                  threshold,
                  positive,
                  ByGroup.of(group -> rows.get(group).count() - positive.get(group)),
                  figures);
            });
  }

  public Estimate get(Statistic statistic) {
    return requireNonNull(figures.get(statistic));
  }
}
