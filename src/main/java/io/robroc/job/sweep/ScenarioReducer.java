package io.robroc.job.sweep;

import io.robroc.estimator.Estimator;
import io.robroc.io.output.ChunkStore;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.report.ScenarioCharts;
import io.robroc.simulation.EstimatorSummary;
import io.robroc.simulation.FunctionalBoxplot;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import io.robroc.simulation.TrueRoc;
import io.robroc.table.SweepTables;
import io.robroc.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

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
  record Done(List<Part> parts, List<List<EstimatorSummary>> summaries, List<ScenarioCharts> charts)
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

  static Done run(Sweep sweep, List<Integer> scenarios, ChunkStore store, Workspace workspace) {
    SweepTables tables = new SweepTables(sweep);
    List<List<EstimatorSummary>> summaries = new ArrayList<>();
    List<ScenarioCharts> charts = new ArrayList<>();
    List<Part> parts =
        workspace.write(
            writer -> {
              for (int index : scenarios) {
                ScenarioReducer reducer = new ScenarioReducer(sweep, index, store, tables, writer);
                summaries.add(reducer.write());
                charts.add(reducer.charts);
              }
            });
    return new Done(parts, summaries, charts);
  }

  private List<EstimatorSummary> write() throws IOException {
    List<Estimator> estimators = scenario.estimators();
    List<Totals> totals = Stream.generate(Totals::new).limit(estimators.size()).toList();
    for (Sweep.Chunk chunk : sweep.chunks(index)) {
      List<Scores> scores = store.read(scenario, chunk);
      for (int e = 0; e < totals.size(); e++) {
        totals.get(e).add(scores.get(e));
        for (int slot = 0; slot < chunk.count(); slot++) {
          write(
              tables.replications(),
              estimators.get(e),
              new SweepTables.Replication(chunk.first() + slot, scores.get(e), slot));
        }
      }
    }
    List<EstimatorSummary> summaries = new ArrayList<>();
    for (int e = 0; e < totals.size(); e++) {
      Estimator estimator = estimators.get(e);
      StoredColumns columns = new StoredColumns(sweep, index, e, store);
      EstimatorSummary summary =
          EstimatorSummary.of(
              estimator, totals.get(e).failures, totals.get(e).firstProblem, columns::get);
      write(tables.summary(), estimator, summary);
      charts.addSummary(summary);
      summaries.add(summary);
      if (summary.failures() < sweep.replications()) {
        charts.addCurves(
            estimator,
            writeBoxplot(estimator, columns),
            writeSurface(estimator, totals.get(e)),
            columns::get);
      }
    }
    return summaries;
  }

  /** Returns the mean surface. */
  private double[] writeSurface(Estimator estimator, Totals totals) {
    double[] fpfs = scenario.analysis().fpfs();
    double scored = (double) (sweep.replications() - totals.failures);
    double[] means = new double[surface.length];
    for (int cell = 0; cell < means.length; cell++) {
      means[cell] =
          Math.max(0, Math.min(1, surface[cell] + totals.sums.errorSums()[cell] / scored));
      write(
          tables.surfaces(),
          estimator,
          new SweepTables.SurfacePoint(
              scenario.grid()[cell / fpfs.length],
              fpfs[cell % fpfs.length],
              surface[cell],
              means[cell],
              Math.sqrt(totals.sums.squaredErrorSums()[cell] / scored)));
    }
    return means;
  }

  private FunctionalBoxplot writeBoxplot(Estimator estimator, StoredColumns columns) {
    double[] truth = scenario.trueAucs();
    FunctionalBoxplot plot =
        FunctionalBoxplot.of(point -> columns.get(Scores.aucColumn(point)), truth.length);
    for (int i = 0; i < truth.length; i++) {
      write(
          tables.boxplots(),
          estimator,
          new SweepTables.BoxPoint(scenario.grid()[i], truth[i], plot, i));
    }
    return plot;
  }

  private <V> void write(Table<SweepTables.Row<V>> table, Estimator estimator, V value) {
    writer.write(table, new SweepTables.Row<>(index, estimator, value));
  }
}
