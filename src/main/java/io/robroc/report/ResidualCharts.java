package io.robroc.report;

import io.robroc.data.Tally;
import io.robroc.distribution.NormalLaw;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.settings.Decimals;
import io.robroc.settings.NumberList;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What a report shows of one group's residuals. They rise with the marker, whatever its direction.
 */
record ResidualCharts(ResidualDistribution residuals, int sign) {
  private static final int KEPT_DRAWN = 300;
  private static final int REJECTED_DRAWN = 500;

  /** One point of a Q-Q plot, on the working scale. */
  private record Point(double probability, double residual) {}

  Map<String, Object> data(List<SubjectSample.Subject> subjects, ReportDetail detail) {
    boolean ofRows = detail != ReportDetail.SUMMARY;
    List<Point> points =
        new ArrayList<>(
            ofRows
                ? rows()
                : Arrays.stream(NumberList.parse("0.05:0.95:0.05")).mapToObj(this::at).toList());
    points.sort(Comparator.comparingDouble(point -> sign * point.probability));
    List<Boolean> rejected =
        points.stream().map(point -> ofRows && residuals.weight(point.residual) == 0).toList();
    long all = residuals.tally().total();
    return ChartData.object(
        "subjects", subjects,
        "normal",
            ChartData.fractions(
                points.stream()
                    .mapToDouble(point -> sign * NormalLaw.INSTANCE.quantile(point.probability))),
        "quantiles", ChartData.amounts(points.stream().mapToDouble(point -> sign * point.residual)),
        "rejected", rejected,
        "drawn",
            !ofRows
                ? ": centiles from 5 to 95"
                : points.size() == all
                    ? ""
                    : ": "
                        + Decimals.grouped(points.size())
                        + " of "
                        + Wording.count(all, "row")
                        + describe(Collections.frequency(rejected, true)),
        "box",
            ChartData.amounts(
                Arrays.stream(ChartData.BOX).map(share -> sign * at(share).residual).sorted()),
        "limits",
            ChartData.amounts(
                DoubleStream.of(residuals.limits().low(), residuals.limits().high())
                    .map(limit -> sign * limit)));
  }

  private String describe(int drawn) {
    return drawn == residuals.rejected()
        ? drawn == 0 ? "" : ", with all that were rejected"
        : ", with " + drawn + " of the " + Decimals.grouped(residuals.rejected()) + " rejected";
  }

  private Point at(double probability) {
    return new Point(
        probability, residuals.unweighted().quantile(probability, QuantileRule.MIDPOINT));
  }

  /**
   * All rows of a small group. Of a large one, rows at even steps along the normal axis, and the
   * rejected unless they are many.
   */
  private List<Point> rows() {
    Tally tally = residuals.tally();
    long all = tally.total();
    double end = NormalLaw.INSTANCE.quantile(1 - 0.5 / (double) all);
    NavigableSet<Long> ranks =
        IntStream.rangeClosed(0, KEPT_DRAWN)
            .mapToObj(
                k ->
                    all <= KEPT_DRAWN
                        ? k
                        : (long)
                            ((double) all
                                * NormalLaw.INSTANCE.shareAbove(end * (1 - 2.0 * k / KEPT_DRAWN))))
            .collect(Collectors.toCollection(TreeSet::new));
    List<Point> points = new ArrayList<>();
    double whole = tally.totalMass();
    double below = 0;
    long first = 0;
    for (int k = 0; k < tally.size(); k++) {
      long count = tally.counts()[k];
      if (residuals.rejected() <= REJECTED_DRAWN && residuals.weight(tally.values()[k]) == 0) {
        LongStream.range(first, first + count).forEach(ranks::add);
      }
      for (long rank : ranks.subSet(first, first + count)) {
        points.add(
            new Point(
                (below + tally.mass(k) * ((double) (rank - first) + 0.5) / (double) count) / whole,
                tally.values()[k]));
      }
      below += tally.mass(k);
      first += count;
    }
    return points;
  }
}
