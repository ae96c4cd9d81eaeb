package io.robroc.spark.sweep;

import io.robroc.io.Serialized;
import io.robroc.io.SharedValue;
import io.robroc.io.output.ChunkStore;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.UnfinishedSweep;
import io.robroc.io.output.Version;
import io.robroc.io.output.Workspace;
import io.robroc.report.Page;
import io.robroc.report.ScenarioCharts;
import io.robroc.report.SweepReport;
import io.robroc.roc.Estimator;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.ForeachFunction;
import org.apache.spark.sql.SparkSession;

/**
 * {@code robroc simulate}: workers store chunks of replications, and then reduce each scenario's
 * chunks into its rows of the tables. Only a line for each scenario reaches the driver.
 *
 * @param partitions the most tasks that the replications are spread over
 * @param settings every flag's value, for {@code run.json}
 */
public record SweepJob(
    Sweep sweep,
    boolean resume,
    int partitions,
    boolean report,
    OutputRequest output,
    Map<String, Object> settings) {
  /** One estimator in one scenario. A mean is NaN if no replication has the measure. */
  public record Line(
      Estimator estimator, long failures, String firstProblem, Map<Scores.Measure, Double> means)
      implements Serializable {}

  /** The lines of each scenario, and the warnings. */
  public record Outcome(List<List<Line>> lines, List<Problem> warnings) {}

  /** What every task needs. */
  private record Plan(Sweep sweep, List<Sweep.Chunk> missing) implements Serializable {}

  public Outcome run(SparkSession spark) throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Configuration hadoop = context.hadoopConfiguration();
    // Opened only as a check for now, so that a kill leaves no scratch folder behind.
    ResultFolder.open(output, spark).close();
    UnfinishedSweep unfinished = UnfinishedSweep.open(output, sweep, resume, hadoop);
    List<Sweep.Chunk> chunks =
        IntStream.range(0, sweep.scenarios().size())
            .mapToObj(sweep::chunks)
            .flatMap(List::stream)
            .toList();
    List<Sweep.Chunk> missing = unfinished.missing(chunks);
    SharedValue<Plan> plan = SharedValue.of(context, new Plan(sweep, missing));
    SharedValue<ChunkStore> store = SharedValue.of(context, unfinished.store());
    if (!missing.isEmpty()) {
      context.setJobDescription("Replicating");
      int tasks =
          Math.min(missing.size(), Math.min(partitions, 100 * context.defaultParallelism()));
      spark
          .range(0, missing.size(), 1, tasks)
          .foreach(
              (ForeachFunction<Long>)
                  index -> {
                    Sweep.Chunk chunk = plan.value().missing().get(index.intValue());
                    store
                        .value()
                        .compute(plan.value().sweep().scenarios().get(chunk.scenario()), chunk);
                  });
    }
    context.setJobDescription("Summarising");
    Outcome outcome;
    try (ResultFolder folder = ResultFolder.open(output, spark)) {
      SweepTables tables = SweepTables.of(sweep);
      List<List<Line>> lines = new ArrayList<>();
      List<ScenarioCharts> charts = new ArrayList<>();
      for (Serialized<ScenarioReducer.Done> packed :
          reduce(context, plan, store, tables, folder.workspace())) {
        ScenarioReducer.Done done = packed.unpack();
        folder.add(done.parts());
        lines.addAll(done.lines());
        charts.addAll(done.charts());
      }
      outcome =
          new Outcome(
              lines,
              Stream.concat(
                      failureWarning(lines).stream(), folder.csvWarnings(tables.all()).stream())
                  .toList());
      if (report) {
        folder.writeText(
            Page.FILE,
            SweepReport.page(
                    sweep,
                    charts,
                    outcome.warnings().stream().map(Problem::message).toList(),
                    new Page.Provenance("simulate", settings, Version.current()))
                .html());
      }
      folder.commit(tables.all(), facts(missing));
    }
    unfinished.delete();
    return outcome;
  }

  private List<Serialized<ScenarioReducer.Done>> reduce(
      JavaSparkContext context,
      SharedValue<Plan> plan,
      SharedValue<ChunkStore> store,
      SweepTables tables,
      Workspace workspace) {
    List<Integer> scenarios = IntStream.range(0, sweep.scenarios().size()).boxed().toList();
    int tasks = Math.min(scenarios.size(), Math.min(partitions, 2 * context.defaultParallelism()));
    return context
        .parallelize(scenarios, tasks)
        .mapPartitions(
            own ->
                List.of(
                        Serialized.of(
                            ScenarioReducer.run(
                                plan.value().sweep(), own, store.value(), tables, workspace)))
                    .iterator())
        .collect();
  }

  private static Optional<Problem> failureWarning(List<List<Line>> lines) {
    List<Line> failing =
        lines.stream().flatMap(List::stream).filter(line -> line.failures() > 0).toList();
    long failures = failing.stream().mapToLong(Line::failures).sum();
    return failing.stream()
        .findFirst()
        .map(
            first ->
                Problem.warning(
                    "failed_replications",
                    Wording.count(failures, "fit")
                        + " failed, and the means leave them out. The summary table counts them,"
                        + " and the replications table has each reason. The first is "
                        + first.firstProblem()));
  }

  private Map<String, Object> facts(List<Sweep.Chunk> computed) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("command", "simulate");
    facts.put("settings", settings);
    facts.put(
        "replications_resumed",
        (long) sweep.replications() * sweep.scenarios().size()
            - computed.stream().mapToLong(Sweep.Chunk::count).sum());
    facts.put("scenarios", sweep.scenarios().stream().map(Scenario::description).toList());
    return facts;
  }
}
