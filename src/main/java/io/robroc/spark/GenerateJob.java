package io.robroc.spark;

import io.robroc.io.Tasks;
import io.robroc.io.output.Column;
import io.robroc.io.output.OutputRequest;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.Table;
import io.robroc.io.output.Workspace;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.simulation.SyntheticCohort;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * {@code robroc generate}: workers make up ranges of subjects and write them.
 *
 * @param settings every flag's value, for {@code run.json}
 */
public record GenerateJob(
    SyntheticCohort cohort, long rows, OutputRequest output, Map<String, Object> settings) {
  private static final long ROWS_PER_PART = 1_000_000;
  private static final long MAX_ROWS = 100_000_000_000L;
  private static final Table TABLE =
      new Table(
          "cohort",
          List.of(
              Column.count("id"),
              Column.text("site"),
              Column.number("age"),
              Column.text("sex"),
              Column.number("bmi"),
              Column.count("status"),
              Column.number("marker")));

  public GenerateJob {
    if (rows < 1 || rows > MAX_ROWS) {
      throw InputException.usage(
          "--rows " + rows + " is out of range. Use 1 to " + Decimals.grouped(MAX_ROWS) + ".");
    }
  }

  /** Writes the cohort, and returns any warnings. */
  public List<Problem> run(SparkSession spark) throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    try (ResultFolder folder = ResultFolder.open(output, spark)) {
      folder.add(Tasks.run(context, "Generating", tasks(cohort, rows, folder.workspace())));
      List<Problem> warnings = folder.csvWarnings(List.of(TABLE));

      Map<String, Object> facts = new LinkedHashMap<>();
      facts.put("command", "generate");
      facts.put("settings", settings);
      facts.put("synthetic", true);
      facts.put("rows_written", rows);
      folder.commit(List.of(TABLE), facts);
      return warnings;
    }
  }

  private static List<Tasks.Task<Part>> tasks(
      SyntheticCohort cohort, long rows, Workspace workspace) {
    return LongStream.iterate(1, id -> id <= rows, id -> id + ROWS_PER_PART)
        .<Tasks.Task<Part>>mapToObj(
            first ->
                () ->
                    writePart(cohort, first, Math.min(rows, first + ROWS_PER_PART - 1), workspace))
        .toList();
  }

  private static Part writePart(
      SyntheticCohort cohort, long firstId, long lastId, Workspace workspace) throws IOException {
    try (PartWriter writer = workspace.newWriter()) {
      for (long id = firstId; id <= lastId; id++) {
        SyntheticCohort.Subject subject = cohort.subject(id);
        writer.write(
            TABLE,
            subject.id(),
            subject.site(),
            subject.age(),
            subject.sex(),
            subject.bmi(),
            subject.diseased() ? 1 : 0,
            subject.marker());
      }
      return writer.finish().get(0);
    }
  }
}
