package io.robroc.job;

import io.robroc.data.RandomStreams;
import io.robroc.io.Workers;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.Workspace;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Parsers;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.Setting.Trait;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.simulation.SyntheticCohort;
import io.robroc.table.SyntheticTable;
import io.robroc.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** {@code robroc generate}: workers make up ranges of subjects and write them. */
public record GenerateJob(SyntheticCohort cohort, long rows, OutputRequest output)
    implements Serializable {
  private static final SettingGroup OWN = new SettingGroup();
  private static final Setting<Long> ROWS =
      OWN.of("rows", "N", "Number of subjects.", Parsers::whole)
          .required("10000")
          .with(Trait.ALWAYS_RECORDED);
  private static final Setting<Long> SITES =
      OWN.of("sites", "K", "Number of sites.", Parsers::whole)
          .byDefault("1")
          .with(Trait.ALWAYS_RECORDED);
  private static final Setting<Double> OUTLIERS =
      OWN.number(
              "outliers",
              "SHARE",
              "Share of markers that are gross errors.",
              any -> true,
              "a number")
          .byDefault("0.05")
          .with(Trait.ALWAYS_RECORDED);
  private static final long ROWS_PER_PART = 1_000_000;
  private static final long MAX_ROWS = 100_000_000_000L;

  public GenerateJob {
    if (rows < 1 || rows > MAX_ROWS) {
      throw InputException.usage(
          "--rows " + rows + " is out of range. Use 1 to " + Decimals.grouped(MAX_ROWS) + ".");
    }
  }

  public static List<Setting<?>> settings() {
    return OutputRequest.after(OWN.list());
  }

  public static GenerateJob read(Settings settings) {
    long rows = settings.get(ROWS);
    return new GenerateJob(
        new SyntheticCohort(
            settings.get(SITES), settings.get(OUTLIERS), settings.get(RandomStreams.SEED)),
        rows,
        OutputRequest.read(settings, settings()));
  }

  /** Writes the cohort, and returns any warnings. */
  public List<Problem> run(Workers workers) throws IOException {
    try (ResultFolder folder = ResultFolder.open(output, workers)) {
      Workspace workspace = folder.workspace();
      List<Long> firsts =
          LongStream.iterate(1, id -> id <= rows, id -> id + ROWS_PER_PART).boxed().toList();
      workers
          .run("Generating", firsts, first -> workspace.write(writer -> write(first, writer)))
          .forEach(folder::add);
      List<Table<?>> tables = List.of(new SyntheticTable());
      List<Problem> warnings = folder.csvWarnings(tables);
      folder.commit(
          "generate", tables, new TreeMap<>(Map.of("synthetic", true, "rows_written", rows)));
      return warnings;
    }
  }

  private void write(long first, PartWriter writer) {
    SyntheticTable table = new SyntheticTable();
    for (long id = first; id <= Math.min(rows, first + ROWS_PER_PART - 1); id++) {
      writer.write(table, cohort.subject(id));
    }
  }
}
