package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Rows;
import io.robroc.distribution.NormalLaw;
import io.robroc.estimator.Estimator;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.roc.MarkerScale;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Widens one estimator's limits where few rows decide a figure: to the outer of its draws'
 * percentiles, the same corrected for bias, and its {@link Counted} limits.
 */
final class FewRows {
  private final List<Marker> markers;

  private final Draws draws;

  /** Takes the estimates of each marker. */
  FewRows(List<Estimates> estimates, Rows diseased, ByGroup<Counting> rows, Draws draws) {

    this.draws = draws;
    markers =
        IntStream.range(0, estimates.size())
            .mapToObj(k -> new Marker(estimates.get(k), Procedure.ofMarker(k, diseased), rows))
            .toList();
  }

  Draws widened() {
    Map<Figure, List<Draws.Summary>> figures = new HashMap<>();
    draws
        .figures()
        .forEach(
            (figure, all) ->
                figures.put(
                    figure,
                    IntStream.range(0, all.size()).mapToObj(k -> widened(figure, k)).toList()));
    return draws.with(
        figures, IntStream.range(0, draws.band().size()).mapToObj(this::band).toList());
  }

  /** It moves out by as much as the interval at its point does. */
  private Bounds band(int point) {
    Bounds band = draws.band().get(point);
    Bounds before = draws.interval(Statistic.AUC, point);
    Bounds after = widened(Figure.of(Statistic.AUC), point).bounds();
    return new Bounds(
            band.lower() + (after.lower() - before.lower()),
            band.upper() + (after.upper() - before.upper()))
        .asFractions();
  }

  private Draws.Summary widened(Figure figure, int index) {
    Draws.Summary drawn = draws.of(figure, index);
    if (!drawn.bounds().isKnown() || figure.statistic().scope().isOnWorkingScale()) {
      return drawn;
    }
    return figure.isDifference()
        ? difference(figure, index, drawn)
        : drawn.with(
            markers.get(figure.marker()).limits(figure.statistic(), index, drawn), drawn.pValue());
  }

  /** What each marker's interval gains is taken for a further error. */
  private Draws.Summary difference(Figure figure, int index, Draws.Summary drawn) {
    double unshared = unshared(figure, index);
    Bounds first = gain(Figure.of(figure.statistic()), index).map(gap -> unshared * gap);
    Bounds second = gain(Figure.second(figure.statistic()), index).map(gap -> unshared * gap);
    if (!first.hasWidth() && !second.hasWidth()) {
      return drawn;
    }
    double value = value(figure, index);
    Bounds limits =
        drawn
            .bounds()
            .plus(value, first.map(gap -> value + gap))
            .plus(value, second.map(gap -> value - gap));
    // The p-value is that of a normal error which reaches as far towards zero.
    double reaches =
        value == 0 ? 0 : value / (value - (value > 0 ? limits.lower() : limits.upper()));
    double z = NormalLaw.INSTANCE.quantile((1 + draws.level()) / 2) * Math.abs(reaches);
    return drawn.with(limits, Math.max(drawn.pValue(), 2 * NormalLaw.INSTANCE.shareAbove(z)));
  }

  /**
   * The part of those gains that does not cancel in the difference. Where few rows decide, nothing
   * shows that any does. A smoother's bias is shared as far as the markers' draws are.
   */
  private double unshared(Figure figure, int index) {
    Statistic statistic = figure.statistic();
    ToDoubleFunction<Figure> error = own -> draws.of(own, index).bounds().error();
    double share =
        error.applyAsDouble(figure)
            / Math.hypot(
                error.applyAsDouble(Figure.of(statistic)),
                error.applyAsDouble(Figure.second(statistic)));
    return share < 1
            && markers.stream()
                .noneMatch(
                    marker -> statistic.counted(marker.counted(statistic, index, false)).isKnown())
        ? share
        : 1;
  }

  private Bounds gain(Figure figure, int index) {
    double value = value(figure, index);
    Bounds before = draws.of(figure, index).bounds();
    Bounds after = widened(figure, index).bounds();
    DoubleBinaryOperator gain =
        (was, now) -> Math.sqrt(Math.max(0, Math.pow(now - value, 2) - Math.pow(was - value, 2)));
    return new Bounds(
        -gain.applyAsDouble(before.lower(), after.lower()),
        gain.applyAsDouble(before.upper(), after.upper()));
  }

  private double value(Figure figure, int index) {
    return figure.value(marker -> markers.get(marker).of.of(figure.statistic())[index]);
  }

  private static final class Marker {
    private final Estimates of;
    private final Rows diseased;
    private final ByGroup<Counting> rows;

    /** Whether the model gives the errors a law, which reaches beyond the rows. */
    private final boolean hasTails;

    private final Map<Double, Double> adjusted = new HashMap<>();

    Marker(Estimates of, Rows diseased, ByGroup<Counting> rows) {
      this.rows = of.counting(rows);
      this.of = of;
      this.diseased = diseased;
      hasTails = of.analysis().hasTails(of.estimator());
    }

    Counted counted(Statistic statistic, int index, boolean alone) {
      return new Counted(
          alone ? rows.map(Counting::alone) : rows,
          of,
          this::adjusted,
          of.of(statistic)[index],
          index);
    }

    Bounds limits(Statistic statistic, int index, Draws.Summary drawn) {
      // Where all draws agree they say nothing, however many the rows.
      boolean flat = !drawn.bounds().hasWidth();
      Counted counted = counted(statistic, index, flat);
      Bounds limits = drawn.bounds();
      if (flat || drawn.unbiased().isKnown()) {
        Bounds byCount = statistic.counted(counted);
        boolean smooths = of.estimator().is(Estimator.Trait.SMOOTHS);
        limits = smooths || byCount.isKnown() ? limits.outer(drawn.unbiased()) : limits;
        limits =
            smooths && statistic.range() == Statistic.Range.MARKER
                ? limits.outer(mirrored(drawn))
                : limits;
        limits = flat || !hasTails ? limits.outer(byCount) : limits;
      }
      return statistic
          .range()
          .hold(
              statistic.scope() == Statistic.Scope.THRESHOLD && of.decision().ofSample()
                  ? of.decision().withOwnError(limits, counted.accuracy(), statistic::of, rows)
                  : limits);
    }

    /**
     * The basic bootstrap interval, on the working scale. A local fit draws its own residuals in,
     * and so its thresholds by more than the draws reach.
     */
    private Bounds mirrored(Draws.Summary drawn) {
      MarkerScale scale = of.analysis().scale();
      return drawn
          .bounds()
          .map(
              end ->
                  scale.toMarkerOrBeyond(
                      2 * scale.toWorking(drawn.centre()) - scale.toWorking(end)));
    }

    /** One pass gives all. */
    private double adjusted(double rank) {
      if (adjusted.isEmpty()) {
        double[] ranks =
            Arrays.stream(of.fpfs())
                .mapToObj(rows.healthy()::ranks)
                .flatMapToDouble(both -> DoubleStream.of(both.lower(), both.upper()))
                .sorted()
                .toArray();
        double[] tpfs = of.adjustedAt(diseased, ranks);
        IntStream.range(0, ranks.length).forEach(k -> adjusted.put(ranks[k], tpfs[k]));
      }
      return requireNonNull(adjusted.get(rank));
    }
  }
}
