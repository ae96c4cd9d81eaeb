package io.robroc.spark;

import io.robroc.inference.Study;
import io.robroc.io.model.ModelFiles;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Workspace;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.roc.Estimator;
import io.robroc.spark.intake.CohortWork;
import io.robroc.spark.intake.KeyedCohort;
import io.robroc.spark.intake.Schema;
import io.robroc.spark.intake.SpreadCohort;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Fits cohorts, and writes their rows of every table at once. */
record FitTask(Study study, Schema schema, FitTables tables, Workspace workspace)
    implements CohortWork<FitTask.Done> {
  /** The files of a run of cohorts, a digest of them, and the keys of those in its model file. */
  record Done(List<Part> parts, FitDigest digest, List<List<String>> fitted)
      implements Serializable {
    Done() {
      this(new ArrayList<>(), new FitDigest(), new ArrayList<>());
    }
  }

  @Override
  public Done inMemory(Iterator<KeyedCohort> cohorts, Study.Runner runner) throws IOException {
    Done done = new Done();
    try (PartWriter writer = workspace.newWriter()) {
      while (cohorts.hasNext()) {
        KeyedCohort source = cohorts.next();
        Optional<OutlierTable> outliers =
            write(
                source.key(),
                source.cohort().values().size(),
                () -> study.run(source.cohort(), runner),
                writer,
                done);
        if (outliers.isPresent()) {
          outliers.get().write(writer, source);
        }
      }
      done.parts().addAll(writer.finish());
    }
    return done;
  }

  @Override
  public Done spread(SpreadCohort source) throws IOException {
    Done done = new Done();
    try (PartWriter writer = workspace.newWriter()) {
      write(source.key(), source.size(), () -> source.analyse(study), writer, done)
          .ifPresent(outliers -> done.parts().addAll(outliers.write(workspace, source)));
      done.parts().addAll(writer.finish());
    }
    return done;
  }

  /** Writes all but the outliers, which need the rows; a cohort that fails has none. */
  private Optional<OutlierTable> write(
      List<String> key, long rows, Supplier<Study.Result> fit, PartWriter writer, Done done)
      throws IOException {
    Object[] keyCells = new Object[key.size()];
    Arrays.setAll(keyCells, j -> CohortTables.labelCell(schema.keys().get(j), key.get(j)));
    Study.Result result;
    try {
      result = fit.get();
    } catch (InputException e) {
      tables.write(writer, keyCells, e.problem());
      done.digest().addFailed(key, rows, e.problem());
      return Optional.empty();
    }
    for (Problem warning : new CohortTables(tables, writer, keyCells, result).write()) {
      tables.write(writer, keyCells, warning);
      done.digest().addWarning(key, warning);
    }
    ModelFiles.writeCohort(writer, key, result.cohort().model());
    done.fitted().add(key);
    done.digest().addFitted(rows, () -> Overview.of(key, result));
    return Optional.of(
            new OutlierTable(
                tables.get(FitTables.Kind.OUTLIERS), schema, keyCells, result.cohort().model()))
        .filter(unused -> study.analysis().method().estimators().contains(Estimator.ROBUST));
  }
}
