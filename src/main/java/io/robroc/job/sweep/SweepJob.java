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
import io.robroc.report.ScenarioCharts;
import io.robroc.report.SweepReport;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import io.robroc.simulation.EstimatorSummary;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Sweep;
import io.robroc.table.SweepTables;
import io.robroc.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * {@code robroc simulate}: workers store chunks of replications, and then reduce each scenario's
 * chunks into its rows of the tables. Only a summary of each scenario reaches the driver.
 *
 * @param partitions the most tasks that the replications are shared among
 */
public record SweepJob(
    Sweep sweep, boolean resume, int partitions, boolean report, OutputRequest output)
    implements Serializable {
  private static final String COMMAND = "simulate";
  private static final SettingGroup OWN = new SettingGroup();
  private static final Setting<Integer> REPLICATIONS =
      OWN.whole("replications", "N", "Replications of each scenario.", 1, 10_000_000)
          .byDefault("1000");
  private static final Setting<Boolean> RESUME =
      OWN.onOff("resume", "Continue the sweep that was stopped, from DIR.unfinished.")
          .with(Trait.UNRECORDED);
  private static final Setting<Integer> PARTITIONS =
      OWN.whole("partitions", "N", "Number of Spark tasks. It changes no result.", 1, 100_000)
          .with(Trait.UNRECORDED);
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
    output.recorded().put(ConfigFile.SETTING.name(), file.file());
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
    ChunkStore store = unfinished.store();
    workers.run("Replicating", cut(missing, 100 * workers.cores()), run -> replicate(run, store));
    Outcome outcome = summarise(workers, store, missing);
    unfinished.delete();
    return outcome;
  }

  private int replicate(List<Sweep.Chunk> chunks, ChunkStore store) throws IOException {
    for (Sweep.Chunk chunk : chunks) {
      store.compute(sweep.scenarios().get(chunk.scenario()), chunk);
    }
    return chunks.size();
  }

  private Outcome summarise(Workers workers, ChunkStore store, List<Sweep.Chunk> computed)
      throws IOException {
    try (ResultFolder folder = ResultFolder.open(output, workers)) {
      Workspace workspace = folder.workspace();
      List<List<Integer>> runs =
          cut(IntStream.range(0, sweep.scenarios().size()).boxed().toList(), 2 * workers.cores());
      List<List<EstimatorSummary>> summaries = new ArrayList<>();
      List<ScenarioCharts> charts = new ArrayList<>();
      for (ScenarioReducer.Done done :
          workers.run(
              "Summarising", runs, run -> ScenarioReducer.run(sweep, run, store, workspace))) {
        folder.add(done.parts());
        summaries.addAll(done.summaries());
        charts.addAll(done.charts());
      }
      List<Table<?>> tables = new SweepTables(sweep).all();
      List<Problem> warnings = new ArrayList<>(failureWarning(summaries).stream().toList());
      warnings.addAll(folder.csvWarnings(tables));
      if (report) {
        List<String> messages = warnings.stream().map(Problem::message).toList();
        Page page = SweepReport.page(sweep, charts, messages, folder.provenance(COMMAND));
        folder.writeText(Page.FILE, page.html());
      }
      folder.commit(COMMAND, tables, facts(computed));
      return new Outcome(summaries, warnings);
    }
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
