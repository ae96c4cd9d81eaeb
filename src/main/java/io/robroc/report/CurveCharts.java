package io.robroc.report;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Draws;
import io.robroc.inference.Estimate;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.roc.RocCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a report shows of one cohort's curves.
 *
 * @param places where its points stand in the whole grid
 * @param fractions where its false positive fractions stand among all
 */
record CurveCharts(Study.Result result, Block points, int[] places, int[] fractions) {
  /** Of the fixed thresholds, and of the sensitivities that were asked for. */
  private static final int MAX_ASKED = 10;

  /** A value that both groups have is a tie to be drawn if this share of the healthy has it. */
  private static final double TIED = 0.02;

  /** Adds what all estimators share, and gives each one's own. */
  Map<String, Object> addTo(Map<String, Object> data) {
    Analysis analysis = result.model().analysis();
    List<Measure> measures = Measure.of(result);
    Map<String, Object> fits = new LinkedHashMap<>();
    Set<String> keys = new HashSet<>();
    for (Estimator estimator : result.model().estimators()) {
      Map<String, Object> fit = fit(estimator, measures);
      fits.put(estimator.name(), fit);
      keys.addAll(fit.keySet());
    }
    List<Map<String, Object>> shown = new ArrayList<>();
    for (Measure measure : measures) {
      shown.add(measure.data());
      if (measure.key().equals("threshold") && keys.contains("flagged")) {
        shown.add(
            Measure.data(
                "flagged",
                "Share of the healthy that it flags, which ties keep below {fpf}",
                "Share flagged",
                "fpf",
                "share"));
      }
    }
    if (keys.contains("band")) {
      shown.add(
          Measure.data("band", "AUC with a band for the whole curve", "AUC", "point", "share"));
    }
    data.put("measures", shown);
    data.put(
        "thresholds", Arrays.stream(analysis.decision().thresholds()).limit(MAX_ASKED).toArray());
    data.put("tpfs", Arrays.stream(analysis.tpfs()).limit(MAX_ASKED).toArray());
    if (!Arrays.equals(analysis.drawnFpfs(), analysis.fpfs())) {
      data.put("fine", analysis.drawnFpfs());
    }
    return fits;
  }

  private Map<String, Object> fit(Estimator estimator, List<Measure> measures) {
    CohortModel model = result.model();
    Map<String, Object> fit = new LinkedHashMap<>();
    measures.forEach(
        measure ->
            fit.put(
                measure.key(),
                values(estimator, measure.figure(), cells(measure.figure().statistic().scope()))));
    fit.put(
        "centres",
        ByGroup.of(group -> Arrays.stream(model.fit(estimator).centres(group, points)))
            .map(
                centres ->
                    ChartData.amounts(centres.map(model.analysis().scale()::toMarkerOrBeyond))));
    fit.put("calibration", CohortCharts.calibration(result.calibration().of(estimator)));
    if (result.cohort().adjusted().containsKey(estimator)) {
      fit.put("adjusted", values(estimator, Figure.of(Statistic.ADJUSTED_TPF), fractions));
    }
    addLines(fit, estimator, model.curves(estimator, points));
    result
        .draws(estimator)
        .map(Draws::band)
        .filter(band -> !band.isEmpty() && points.width() > 0)
        .ifPresent(
            band ->
                fit.put(
                    "band",
                    ChartData.areas(
                        Arrays.stream(places)
                            .mapToObj(
                                i ->
                                    new Estimate(
                                        result.value(0, estimator, Statistic.AUC, i),
                                        band.get(i),
                                        Double.NaN))
                            .toList())));
    return fit;
  }

  /** Where the values that are shown stand among all of a statistic. */
  private int[] cells(Statistic.Scope scope) {
    Analysis analysis = result.model().analysis();
    int width =
        switch (scope) {
          case FPF -> analysis.fpfs().length;
          case TPF -> analysis.tpfs().length;
          case THRESHOLD -> analysis.decision().thresholds().length;
          default -> 1;
        };
    return ChartData.cells(
        places,
        scope == Statistic.Scope.FPF
            ? fractions
            : IntStream.range(0, Math.min(MAX_ASKED, width)).toArray(),
        width);
  }

  private Map<String, Object> values(Estimator estimator, Figure figure, int[] indices) {
    List<Estimate> all =
        Arrays.stream(indices)
            .mapToObj(index -> result.estimate(estimator, figure, index))
            .toList();
    Map<String, Object> data =
        ChartData.estimates(
            all,
            figure.statistic().range() == Statistic.Range.FRACTION
                ? ChartData::fractions
                : ChartData::amounts);
    if (figure.isDifference()) {
      data.put("p", ChartData.fractions(all.stream().mapToDouble(Estimate::pValue)));
    }
    return data;
  }

  /**
   * For where the tables have too few fractions to draw a curve through, or the marker has ties.
   */
  private void addLines(Map<String, Object> fit, Estimator estimator, List<RocCurve> curves) {
    Analysis analysis = result.model().analysis();
    double[] fine = analysis.drawnFpfs();
    Optional<double[]> adjusted =
        Optional.ofNullable(result.cohort().drawn().get(estimator)).map(AdjustedCurve::tpfs);
    if (!Arrays.equals(fine, analysis.fpfs())) {
      fit.put(
          "fine_tpf",
          ChartData.fractions(
              curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.tpfs(fine)))));
      adjusted.ifPresent(
          tpfs -> fit.put("fine_adjusted", ChartData.fractions(Arrays.stream(tpfs))));
    }
    boolean ratings = estimator.is(Estimator.Trait.RANKS_ONLY);
    if (ratings
        || (!estimator.is(Estimator.Trait.POSTERIOR)
            && points.width() == 0
            && hasTies(curves.get(0), fine))) {
      fit.put("tpf_corners", curves.stream().map(curve -> corners(curve, fine)).toList());
      fit.put(
          "flagged",
          Map.of(
              "value",
              ChartData.fractions(
                  curves.stream()
                      .flatMapToDouble(
                          curve ->
                              ChartData.pick(analysis.fpfs(), fractions)
                                  .map(fpf -> curve.atFpf(fpf).fpf())))));
    }
    adjusted
        .filter(tpfs -> ratings)
        .ifPresent(
            tpfs ->
                fit.put(
                    "adjusted_corners",
                    List.of(
                        line(
                            IntStream.range(0, tpfs.length)
                                .mapToObj(k -> new double[] {fine[k], tpfs[k]})))));
  }

  private static boolean hasTies(RocCurve curve, double[] fpfs) {
    return Arrays.stream(curve.thresholds(fpfs))
        .filter(Double::isFinite)
        .anyMatch(
            value ->
                curve.from(value).fpf() - curve.at(value).fpf() > TIED
                    && curve.from(value).tpf() > curve.at(value).tpf());
  }

  /** The points just above and just below each threshold. */
  private static List<List<@Nullable Double>> corners(RocCurve curve, double[] fpfs) {
    return line(
        Arrays.stream(curve.thresholds(fpfs))
            .filter(Double::isFinite)
            .distinct()
            .boxed()
            .flatMap(value -> Stream.of(curve.at(value), curve.from(value)))
            .map(point -> new double[] {point.fpf(), point.tpf()}));
  }

  /** From corner to corner of the square. */
  private static List<List<@Nullable Double>> line(Stream<double[]> points) {
    return Stream.of(Stream.of(new double[] {0, 0}), points, Stream.of(new double[] {1, 1}))
        .flatMap(part -> part)
        .map(point -> ChartData.fractions(Arrays.stream(point)))
        .distinct()
        .toList();
  }
}
