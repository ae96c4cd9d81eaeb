package io.robroc.job.sweep;

import io.robroc.data.RandomStreams;
import io.robroc.io.Workers;
import io.robroc.io.config.ConfigFile;
import io.robroc.io.config.SweepFile;
import io.robroc.io.output.ChunkStore;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.UnfinishedSweep;
import io.robroc.io.output.Workspace;
import io.robroc.report.Page;
import io.robroc.report.ReportDetail;
import io.robroc.report.SweepReport;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.simulation.EstimatorSummary;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Sweep;
import io.robroc.table.SweepTables;
import io.robroc.table.Table;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * {@code robroc simulate}: workers store chunks of replications, and then reduce each scenario's
 * chunks into its rows of the tables. Only a summary of each scenario reaches the driver.
 *
 * @param partitions the most tasks that the replications are shared among
 */
public record SweepJob(
    Sweep sweep, boolean resume, int partitions, boolean report, OutputRequest output) {
  private static final String COMMAND = "simulate";
  private static final SettingGroup OWN = new SettingGroup();
  private static final Setting<Integer> REPLICATIONS =
      OWN.whole("replications", "N", "Replications of each scenario.", 1, 10_000_000)
          .byDefault("1000");
  private static final Setting<Boolean> RESUME =
      OWN.onOff("resume", "Continue the sweep that was stopped, from DIR.unfinished.")
          .with(Setting.Trait.UNRECORDED);
  private static final Setting<Integer> PARTITIONS =
      OWN.whole("partitions", "N", "Number of Spark tasks. It changes no result.", 1, 100_000)
          .with(Setting.Trait.UNRECORDED);
  private static final Setting<ReportDetail> REPORT =
      OWN.choice("report", "DETAIL", "report.html: full or none.", ReportDetail.FULL);

  /** The summaries of each scenario, and the warnings. */
  public record Outcome(List<List<EstimatorSummary>> summaries, List<Problem> warnings) {}

  public static List<Setting<?>> settings() {
    return OutputRequest.after(OWN.list());
  }

  public static SweepJob read(Settings settings) {
    ConfigFile file =
        ConfigFile.read(
            settings
                .find(ConfigFile.SETTING)
                .orElseThrow(
                    () ->
                        InputException.usage(
                            "--config is missing. Give it a value, such as"
                                + " conf/paper-linear.conf.")));
    int replications = settings.get(REPLICATIONS);
    Sweep sweep =
        new Sweep(new SweepFile(file).scenarios(settings.get(RandomStreams.SEED)), replications);
    OutputRequest output =
        OutputRequest.read(
            settings.withDefault(REPLICATIONS, Integer.toString(replications)), settings());
    output.recorded().put(ConfigFile.SETTING.name(), file.file().toString());
    return new SweepJob(
        sweep,
        settings.get(RESUME),
        settings.find(PARTITIONS).orElse(Integer.MAX_VALUE),
        settings.get(REPORT) != ReportDetail.NONE,
        output);
  }

  public Outcome run(Workers workers) throws IOException {
    // Opened only as a check for now, so that a kill leaves no scratch folder behind.
    ResultFolder.open(output, workers).close();
    UnfinishedSweep unfinished = UnfinishedSweep.open(output, sweep, resume, workers.hadoop());
    List<Sweep.Chunk> missing =
        unfinished.missing(
            IntStream.range(0, sweep.scenarios().size())
                .mapToObj(sweep::chunks)
                .flatMap(List::stream)
                .toList());
    workers.run(
        "Replicating", replicating(sweep, unfinished.store(), cut(missing, 100 * workers.cores())));
    Outcome outcome;
    try (ResultFolder folder = ResultFolder.open(output, workers)) {
      List<Integer> scenarios = IntStream.range(0, sweep.scenarios().size()).boxed().toList();
      List<ScenarioReducer.Done> done =
          workers.run(
              "Summarising",
              reducing(
                  sweep,
                  unfinished.store(),
                  folder.workspace(),
                  cut(scenarios, 2 * workers.cores())));
      done.forEach(each -> folder.add(each.parts()));
      List<List<EstimatorSummary>> summaries =
          done.stream().flatMap(each -> each.summaries().stream()).toList();
      List<Table<?>> tables = new SweepTables(sweep).all();
      outcome =
          new Outcome(
              summaries,
              Stream.concat(failureWarning(summaries).stream(), folder.csvWarnings(tables).stream())
                  .toList());
      if (report) {
        folder.writeText(
            Page.FILE,
            SweepReport.page(
                    sweep,
                    done.stream().flatMap(each -> each.charts().stream()).toList(),
                    outcome.warnings().stream().map(Problem::message).toList(),
                    folder.provenance(COMMAND))
                .html());
      }
      folder.commit(COMMAND, tables, facts(missing));
    }
    unfinished.delete();
    return outcome;
  }

  /** Into runs of nearly equal length, one for each task. */
  private <T> List<List<T>> cut(List<T> items, int most) {
    int tasks = Math.min(items.size(), Math.min(partitions, most));
    return LongStream.range(0, tasks)
        .mapToObj(
            task ->
                List.copyOf(
                    items.subList(
                        (int) (task * items.size() / tasks),
                        (int) ((task + 1) * items.size() / tasks))))
        .toList();
  }

  private static List<Workers.Task<Integer>> replicating(
      Sweep sweep, ChunkStore store, List<List<Sweep.Chunk>> runs) {
    return runs.stream()
        .<Workers.Task<Integer>>map(
            chunks ->
                () -> {
                  for (Sweep.Chunk chunk : chunks) {
                    store.compute(sweep.scenarios().get(chunk.scenario()), chunk);
                  }
                  return chunks.size();
                })
        .toList();
  }

  private static List<Workers.Task<ScenarioReducer.Done>> reducing(
      Sweep sweep, ChunkStore store, Workspace workspace, List<List<Integer>> runs) {
    return runs.stream()
        .<Workers.Task<ScenarioReducer.Done>>map(
            scenarios -> () -> ScenarioReducer.run(sweep, scenarios, store, workspace))
        .toList();
  }

  private static Optional<Problem> failureWarning(List<List<EstimatorSummary>> summaries) {
    List<EstimatorSummary> failing =
        summaries.stream().flatMap(List::stream).filter(summary -> summary.failures() > 0).toList();
    long failures = failing.stream().mapToLong(EstimatorSummary::failures).sum();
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
    facts.put(
        "replications_resumed",
        (long) sweep.replications() * sweep.scenarios().size()
            - computed.stream().mapToLong(Sweep.Chunk::count).sum());
    facts.put("scenarios", sweep.scenarios().stream().map(Scenario::description).toList());
    return facts;
  }
}
