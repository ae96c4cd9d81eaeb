package io.robroc.spark.sweep;

import io.robroc.data.MedianMad;
import io.robroc.io.output.ChunkStore;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.report.ScenarioCharts;
import io.robroc.settings.Wording;
import io.robroc.simulation.FunctionalBoxplot;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import io.robroc.simulation.TrueRoc;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Writes one scenario's rows of every table from its stored chunks. */
final class ScenarioReducer {
  private final Sweep sweep;
  private final int index;
  private final Scenario scenario;
  private final ChunkStore store;
  private final SweepTables tables;
  private final PartWriter writer;
  private final double[] surface;
  private final ScenarioCharts charts;

  /** The files that a task wrote, and what is shown of its scenarios. */
  record Done(List<Part> parts, List<List<SweepJob.Line>> lines, List<ScenarioCharts> charts)
      implements Serializable {}

  /** What the chunks of one estimator add up to. */
  private final class Totals {
    private final Scores sums = Scores.empty(scenario, 0);
    private long failures;
    private String firstProblem = "";

    void add(Scores scores) {
      Arrays.setAll(sums.errorSums(), cell -> sums.errorSums()[cell] + scores.errorSums()[cell]);
      Arrays.setAll(
          sums.squaredErrorSums(),
          cell -> sums.squaredErrorSums()[cell] + scores.squaredErrorSums()[cell]);
      for (String problem : scores.problems()) {
        failures += problem.isEmpty() ? 0 : 1;
        firstProblem = firstProblem.isEmpty() ? problem : firstProblem;
      }
    }
  }

  private ScenarioReducer(
      Sweep sweep, int index, ChunkStore store, SweepTables tables, PartWriter writer) {
    this.sweep = sweep;
    this.index = index;
    scenario = sweep.scenarios().get(index);
    this.store = store;
    this.tables = tables;
    this.writer = writer;
    surface = new TrueRoc(scenario).surface();
    charts = new ScenarioCharts(index, scenario, surface);
  }

  static Done run(
      Sweep sweep,
      Iterator<Integer> scenarios,
      ChunkStore store,
      SweepTables tables,
      Workspace workspace)
      throws IOException {
    List<List<SweepJob.Line>> lines = new ArrayList<>();
    List<ScenarioCharts> charts = new ArrayList<>();
    try (PartWriter writer = workspace.newWriter()) {
      while (scenarios.hasNext()) {
        ScenarioReducer reduction =
            new ScenarioReducer(sweep, scenarios.next(), store, tables, writer);
        lines.add(reduction.write());
        charts.add(reduction.charts);
      }
      return new Done(writer.finish(), lines, charts);
    }
  }

  private List<SweepJob.Line> write() throws IOException {
    List<Totals> totals = Stream.generate(Totals::new).limit(scenario.estimators().size()).toList();
    for (Sweep.Chunk chunk : sweep.chunks(index)) {
      List<Scores> scores = store.read(scenario, chunk);
      for (int e = 0; e < totals.size(); e++) {
        totals.get(e).add(scores.get(e));
        writeReplications(e, chunk, scores.get(e));
      }
    }

    List<SweepJob.Line> lines = new ArrayList<>();
    for (int e = 0; e < totals.size(); e++) {
      StoredColumns columns = new StoredColumns(sweep, index, e, store);
      lines.add(writeSummary(e, totals.get(e), columns));
      if (totals.get(e).failures < sweep.replications()) {
        charts.addCurves(
            scenario.estimators().get(e),
            writeBoxplot(e, columns, scenario.trueAucs()),
            writeSurface(e, totals.get(e), surface),
            columns::get);
      }
    }
    return lines;
  }

  private void writeReplications(int estimator, Sweep.Chunk chunk, Scores scores)
      throws IOException {
    @Nullable Object[] lead = lead(estimator);
    double[][] columns = scores.columns();
    for (int i = 0; i < chunk.count(); i++) {
      double[] auc = new double[scenario.grid().length];
      for (int point = 0; point < auc.length; point++) {
        auc[point] = columns[Scores.aucColumn(point)][i];
      }
      int slot = i;
      Object[] further =
          SweepTables.FURTHER.stream()
              .map(measure -> columns[Scores.column(measure)][slot])
              .toArray();
      boolean failed = !scores.problems()[i].isEmpty();
      writer.write(
          tables.replications(),
          lead,
          chunk.first() + i,
          columns[Scores.column(Scores.Measure.MSE)][i],
          columns[Scores.column(Scores.Measure.KS)][i],
          failed ? null : auc,
          failed ? scores.problems()[i] : null,
          further);
    }
  }

  private SweepJob.Line writeSummary(int estimator, Totals totals, StoredColumns columns)
      throws IOException {
    Map<Scores.Measure, double[]> summaries = new EnumMap<>(Scores.Measure.class);
    Stream.of(Scores.Measure.values())
        .forEach(
            measure -> summaries.put(measure, meanWithError(columns.get(Scores.column(measure)))));
    List<Double> cells =
        summaries.values().stream().flatMapToDouble(Arrays::stream).boxed().toList();
    double[] ks = columns.get(Scores.column(Scores.Measure.KS));
    MedianMad centre =
        ks.length == 0 ? new MedianMad(Double.NaN, Double.NaN, false) : MedianMad.of(ks);
    writer.write(
        tables.summary(),
        lead(estimator),
        sweep.replications(),
        totals.failures,
        cells.subList(0, 4).toArray(),
        centre.median(),
        centre.mad(),
        cells.subList(4, cells.size()).toArray());
    charts.addSummary(scenario.estimators().get(estimator), totals.failures, summaries);
    Map<Scores.Measure, Double> means = new EnumMap<>(Scores.Measure.class);
    summaries.forEach((measure, pair) -> means.put(measure, pair[0]));
    return new SweepJob.Line(
        scenario.estimators().get(estimator), totals.failures, totals.firstProblem, means);
  }

  /** Returns the mean surface. */
  private double[] writeSurface(int estimator, Totals totals, double[] truth) throws IOException {
    @Nullable Object[] lead = lead(estimator);
    double[] fpfs = scenario.analysis().fpfs();
    double scored = (double) (sweep.replications() - totals.failures);
    double[] means = new double[truth.length];
    for (int cell = 0; cell < truth.length; cell++) {
      means[cell] = Math.max(0, Math.min(1, truth[cell] + totals.sums.errorSums()[cell] / scored));
      writer.write(
          tables.surfaces(),
          lead,
          scenario.grid()[cell / fpfs.length],
          fpfs[cell % fpfs.length],
          truth[cell],
          means[cell],
          Math.sqrt(totals.sums.squaredErrorSums()[cell] / scored));
    }
    return means;
  }

  private FunctionalBoxplot writeBoxplot(int estimator, StoredColumns columns, double[] truth)
      throws IOException {
    FunctionalBoxplot plot =
        FunctionalBoxplot.of(point -> columns.get(Scores.aucColumn(point)), truth.length);
    for (int i = 0; i < truth.length; i++) {
      writer.write(
          tables.boxplots(),
          lead(estimator),
          scenario.grid()[i],
          truth[i],
          plot.median()[i],
          plot.box().lower()[i],
          plot.box().upper()[i],
          plot.whiskers().lower()[i],
          plot.whiskers().upper()[i],
          plot.outlying().cardinality());
    }
    return plot;
  }

  private static double[] meanWithError(double[] values) {
    double error =
        values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
    return new double[] {StatUtils.mean(values), error};
  }

  private @Nullable Object[] lead(int estimator) {
    @Nullable Object[] key = tables.keys().get(index);
    @Nullable Object[] lead = Arrays.copyOf(key, key.length + 1);
    lead[key.length] = Wording.label(scenario.estimators().get(estimator));
    return lead;
  }
}
