package io.robroc.spark;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.io.output.Column;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Table;
import io.robroc.io.output.Workspace;
import io.robroc.report.FitReport;
import io.robroc.report.SubjectSample;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import io.robroc.spark.intake.DistributedCohort;
import io.robroc.spark.intake.InputSchema;
import io.robroc.spark.intake.KeyedCohort;
import io.robroc.spark.passes.CachedBlock;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last look at a cohort's rows: writes those that its robust fit rejects, and picks those that
 * the report draws.
 *
 * @param drawn see {@link FitReport#subjects}
 */
record OutlierPass(Table table, InputSchema schema, Object[] key, CohortModel model, int drawn)
    implements Serializable {
  /** What some rows gave. */
  record Yield(List<Part> healthy, List<Part> diseased, SubjectSample subjects)
      implements Serializable {}

  SubjectSample run(PartWriter writer, KeyedCohort source) throws IOException {
    SubjectSample subjects = new SubjectSample(model, drawn);
    for (Group group : Group.values()) {
      int[] members = source.cohort().members(group);
      visit(
          writer,
          subjects,
          group,
          source.cohort().values().select(members),
          row -> source.positions()[members[row]],
          row -> source.ids()[members[row]]);
    }
    return subjects;
  }

  /**
   * Adds its parts to a list: those of the healthy first, as the rows of a cohort in memory are.
   */
  SubjectSample run(Workspace workspace, DistributedCohort source, List<Part> parts) {
    List<Yield> partitions = source.forEachPartition(blocks -> run(workspace, blocks));
    Stream.concat(partitions.stream().map(Yield::healthy), partitions.stream().map(Yield::diseased))
        .forEach(parts::addAll);
    SubjectSample subjects = new SubjectSample(model, drawn);
    partitions.forEach(partition -> subjects.merge(partition.subjects));
    return subjects;
  }

  private Yield run(Workspace workspace, Iterator<CachedBlock> blocks) throws IOException {
    SubjectSample subjects = new SubjectSample(model, drawn);
    try (PartWriter healthy = workspace.newWriter();
        PartWriter diseased = workspace.newWriter()) {
      while (blocks.hasNext()) {
        CachedBlock cached = blocks.next();
        Group group = DistributedCohort.groupOf(cached);
        @Nullable String[] ids = cached.ids();
        visit(
            group == Group.HEALTHY ? healthy : diseased,
            subjects,
            group,
            cached.values(),
            cached::position,
            row -> ids[row]);
      }
      return new Yield(healthy.finish(), diseased.finish(), subjects);
    }
  }

  /** The functions give each row's place in the input and, with {@code --id}, its id. */
  private void visit(
      PartWriter writer,
      SubjectSample subjects,
      Group group,
      Block values,
      IntToLongFunction positions,
      IntFunction<@Nullable String> ids)
      throws IOException {
    Column id = schema.id();
    String name = Wording.label(group);
    for (CohortModel.Outlier outlier : model.outliers(group, values)) {
      int row = outlier.row();
      @Nullable Object[] idCell = new Object[id == null ? 0 : 1];
      if (id != null) {
        String text = ids.apply(row);
        idCell[0] = text == null ? null : CohortTables.labelCell(id, text);
      }
      writer.write(
          table,
          key,
          name,
          schema.rowNumbers().rowNumber(positions.applyAsLong(row)),
          idCell,
          values.response()[row],
          model.decode(values, row),
          outlier.residual());
    }
    subjects.add(
        group,
        values,
        positions,
        row ->
            id == null || ids.apply(row) == null
                ? schema.rowNumbers().describe(positions.applyAsLong(row))
                : id.name() + " " + ids.apply(row));
  }
}
