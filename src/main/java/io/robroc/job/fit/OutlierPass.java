package io.robroc.job.fit;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Residuals;
import io.robroc.intake.KeyedCohort;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.job.cohorts.CachedBlock;
import io.robroc.job.cohorts.DistributedCohort;
import io.robroc.markers.FoldScores;
import io.robroc.procedure.Procedure;
import io.robroc.report.FitReport;
import io.robroc.report.SubjectSample;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.table.Field;
import io.robroc.table.FitTables;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The last look at a cohort's rows: writes those that are rejected and any residuals, and picks
 * those that the report draws.
 *
 * @param models of the marker, and of any second one
 * @param scores what gives the rows their marker, if that is a score of several
 * @param drawn see {@link FitReport#subjects}
 */
record OutlierPass(
    FitTask task,
    List<String> key,
    List<CohortModel> models,
    @Nullable FoldScores scores,
    int drawn)
    implements Serializable {
  /** What one partition gave. */
  private record Found(ByGroup<List<Part>> parts, SubjectSample subjects) implements Serializable {}

  /** Some rows of one group, with each one's place in the input and, with {@code --id}, its id. */
  private record Located(
      Group group, Block values, IntToLongFunction positions, IntFunction<@Nullable String> ids) {
    /** Those that have a score, with it. */
    Located scored(FoldScores scores) {
      Block all = scores.apply(values);
      int[] kept =
          IntStream.range(0, all.size())
              .filter(row -> !Double.isNaN(all.response()[row]))
              .toArray();
      return new Located(
          group,
          all.select(kept),
          row -> positions.applyAsLong(kept[row]),
          row -> ids.apply(kept[row]));
    }
  }

  SubjectSample run(PartWriter writer, FitTables tables, KeyedCohort source) {
    SubjectSample subjects = new SubjectSample(model(), drawn);
    for (Group group : Group.values()) {
      int[] members = source.cohort().members(group);
      visit(
          writer,
          tables,
          subjects,
          new Located(
              group,
              source.cohort().values().select(members),
              row -> source.positions()[members[row]],
              row -> source.ids()[members[row]]));
    }
    return subjects;
  }

  /** Adds its parts to a list, with the healthy first as in a cohort in memory. */
  SubjectSample run(DistributedCohort source, List<Part> parts) {
    List<Found> partitions = source.reducePartitions((partition, blocks) -> run(blocks));
    for (Group group : Group.values()) {
      partitions.forEach(found -> parts.addAll(found.parts.get(group)));
    }
    SubjectSample subjects = new SubjectSample(model(), drawn);
    partitions.forEach(found -> subjects.merge(found.subjects));
    return subjects;
  }

  private CohortModel model() {
    return models.get(0);
  }

  private Found run(Iterator<CachedBlock> blocks) throws IOException {
    SubjectSample subjects = new SubjectSample(model(), drawn);
    FitTables tables = task.tables();
    try (PartWriter healthy = task.workspace().newWriter();
        PartWriter diseased = task.workspace().newWriter()) {
      blocks.forEachRemaining(
          block -> {
            @Nullable String[] ids = block.ids();
            visit(
                block.group() == Group.HEALTHY ? healthy : diseased,
                tables,
                subjects,
                new Located(block.group(), block.values(), block::position, row -> ids[row]));
          });
      return new Found(new ByGroup<>(healthy.finish(), diseased.finish()), subjects);
    }
  }

  private void visit(PartWriter writer, FitTables tables, SubjectSample subjects, Located given) {
    Located rows = scores == null ? given : given.scored(scores);
    Field id = task.schema().id();
    RowNumbers numbers = task.schema().rowNumbers();
    for (int marker = 0; marker < models.size(); marker++) {
      Block values = Procedure.ofMarker(marker, rows.values);
      for (CohortModel.Outlier outlier : models.get(marker).outliers(rows.group, values)) {
        int row = outlier.row();
        writer.write(
            tables.outliers(marker),
            new FitTables.Outlier(
                key,
                rows.group,
                numbers.rowNumber(rows.positions.applyAsLong(row)),
                id == null ? null : rows.ids.apply(row),
                values.response()[row],
                model().decode(rows.values, row),
                outlier.residual()));
      }
    }
    if (task.extras().residuals()) {
      model().estimators().forEach(estimator -> writeResiduals(writer, tables, estimator, rows));
    }
    subjects.add(
        rows.group,
        rows.values,
        rows.positions,
        row ->
            id == null || rows.ids.apply(row) == null
                ? numbers.describe(rows.positions.applyAsLong(row))
                : id.name() + " " + rows.ids.apply(row));
  }

  private void writeResiduals(
      PartWriter writer, FitTables tables, Estimator estimator, Located rows) {
    Block working = model().analysis().scale().apply(rows.values);
    double[] fitted = model().fit(estimator).centres(rows.group, working);
    Optional<Residuals> own = model().fit(estimator).residuals(rows.group);
    double[] sizes =
        own.map(residuals -> residuals.of(working))
            .orElse(Vectors.filled(fitted.length, Double.NaN));
    for (int row = 0; row < fitted.length; row++) {
      writer.write(
          tables.residuals(),
          new FitTables.Residual(
              key,
              estimator,
              rows.group,
              task.schema().rowNumbers().rowNumber(rows.positions.applyAsLong(row)),
              task.schema().id() == null ? null : rows.ids.apply(row),
              fitted[row],
              working.response()[row] - fitted[row],
              sizes[row],
              own.isPresent() && own.get().distribution().weight(sizes[row]) == 0));
    }
  }
}
