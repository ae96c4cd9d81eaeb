package io.robroc.report;

import io.robroc.data.Tally;
import io.robroc.estimator.Estimator;
import io.robroc.settings.Wording;
import io.robroc.simulation.EstimatorSummary;
import io.robroc.simulation.FunctionalBoxplot;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Scores;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scenario as the report of a sweep shows it. Only the first scenarios have their curves. */
public final class ScenarioCharts implements Serializable {
  static final int LISTED = 1000;
  static final int DETAILED = 100;
  private static final int MAX_XS = 41;
  private static final int OUTLYING_CURVES = 10;

  private final int index;
  private final int[] xs;
  private final int[] cells;
  private final Map<String, Object> data = new LinkedHashMap<>();
  private final Map<String, Map<String, Object>> results = new LinkedHashMap<>();

  public ScenarioCharts(int index, Scenario scenario, double[] trueSurface) {
    this.index = index;
    double[] fpfs = scenario.analysis().fpfs();
    xs = ChartData.spaced(scenario.grid().length, MAX_XS);
    int[] surfaceXs = ChartData.spaced(scenario.grid().length, 21);
    // Curves bend most at small fractions.
    int[] fractions =
        IntStream.concat(
                IntStream.range(0, Math.min(5, fpfs.length)),
                Arrays.stream(ChartData.spaced(fpfs.length, 25)))
            .sorted()
            .distinct()
            .toArray();
    cells = ChartData.cells(surfaceXs, fractions, fpfs.length);
    if (index < DETAILED) {
      data.putAll(
          ChartData.object(
              "xs",
              ChartData.pick(scenario.grid(), xs).toArray(),
              "trueAuc",
              curve(scenario.trueAucs()),
              "surfaceXs",
              ChartData.pick(scenario.grid(), surfaceXs).toArray(),
              "fpfs",
              ChartData.pick(fpfs, fractions).toArray(),
              "trueSurface",
              ChartData.fractions(ChartData.pick(trueSurface, cells))));
    }
  }

  public void addSummary(EstimatorSummary summary) {
    Map<String, Object> means = new LinkedHashMap<>();
    Map<String, Object> errors = new LinkedHashMap<>();
    for (Scores.Measure measure : Scores.Measure.values()) {
      Optional.ofNullable(ChartData.amount(summary.mean(measure)))
          .ifPresent(mean -> means.put(Wording.label(measure), mean));
      Optional.ofNullable(ChartData.amount(summary.standardError(measure)))
          .ifPresent(error -> errors.put(Wording.label(measure), error));
    }
    if (index < LISTED) {
      results.put(
          summary.estimator().name(),
          ChartData.object("failures", summary.failures(), "means", means, "errors", errors));
    }
  }

  /** After the summary; the function gives a column of {@link Scores}. */
  public void addCurves(
      Estimator estimator,
      FunctionalBoxplot plot,
      double[] meanSurface,
      IntFunction<double[]> columns) {
    Map<String, Object> result = results.get(estimator.name());
    if (result == null || index >= DETAILED) {
      return;
    }
    Tally ks = Tally.of(columns.apply(Scores.column(Scores.Measure.KS)));
    int[] outlying = plot.outlying().stream().limit(OUTLYING_CURVES).toArray();
    double[][] byX =
        Arrays.stream(xs)
            .mapToObj(x -> ChartData.pick(columns.apply(Scores.aucColumn(x)), outlying).toArray())
            .toArray(double[][]::new);
    result.putAll(
        ChartData.object(
            "ksBox", ChartData.fractions(Arrays.stream(ChartData.BOX).map(ks::quantile)),
            "median", curve(plot.median()),
            "box", List.of(curve(plot.box().lower()), curve(plot.box().upper())),
            "whiskers", List.of(curve(plot.whiskers().lower()), curve(plot.whiskers().upper())),
            "outlying", plot.outlying().cardinality(),
            "examples",
                IntStream.range(0, outlying.length)
                    .mapToObj(
                        k -> ChartData.fractions(Stream.of(byX).mapToDouble(values -> values[k])))
                    .toList(),
            "surface", ChartData.fractions(ChartData.pick(meanSurface, cells))));
  }

  Map<String, Object> data(Map<String, List<Optional<Serializable>>> columns) {
    Map<String, Object> own = new LinkedHashMap<>();
    columns.forEach(
        (name, values) ->
            values.get(index).ifPresent(value -> own.put(name, ChartData.cell(value))));
    Map<String, Object> all = ChartData.object("cells", own, "results", results);
    all.putAll(data);
    return all;
  }

  private List<@Nullable Double> curve(double[] values) {
    return ChartData.fractions(ChartData.pick(values, xs));
  }
}
