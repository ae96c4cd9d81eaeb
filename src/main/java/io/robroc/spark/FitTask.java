package io.robroc.spark;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortResult;
import io.robroc.io.output.ModelFormat;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.spark.intake.Intake;
import io.robroc.spark.intake.KeyedCohort;
import io.robroc.spark.intake.Schema;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** What a worker does with its cohorts: fits each, and writes its rows of every table at once. */
record FitTask(Analysis analysis, Schema schema, FitTables tables, Workspace workspace)
    implements Intake.Work<FitTask.Done> {

  /** The files that a task wrote, and a digest of them. */
  record Done(List<Part> parts, FitDigest digest) implements Serializable {}

  @Override
  public Done apply(Iterator<KeyedCohort> cohorts) throws IOException {
    FitDigest digest = new FitDigest();
    try (PartWriter writer = workspace.newWriter()) {
      while (cohorts.hasNext()) {
        analyse(cohorts.next(), writer, digest);
      }
      return new Done(writer.finish(), digest);
    }
  }

  private void analyse(KeyedCohort source, PartWriter writer, FitDigest digest) throws IOException {
    List<String> key = source.key();
    Object[] keyCells = new Object[key.size()];
    Arrays.setAll(keyCells, j -> CohortTables.labelCell(schema.keys().get(j), key.get(j)));
    int rows = source.cohort().values().size();

    CohortResult result;
    try {
      result = CohortResult.of(analysis, source.cohort());
    } catch (InputException e) {
      tables.write(writer, keyCells, e.problem());
      digest.addFailed(key, rows, e.problem());
      return;
    }
    CohortTables output = new CohortTables(tables, writer, keyCells, result);
    for (Problem warning : output.write(source, schema.id())) {
      tables.write(writer, keyCells, warning);
      digest.addWarning(key, warning);
    }
    ModelFormat.writeCohort(writer, key, result.model());
    digest.addFitted(rows, () -> Overview.of(key, result));
  }
}
