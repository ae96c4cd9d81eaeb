package io.robroc.spark;

import io.robroc.analysis.CohortModel;
import io.robroc.io.output.Column;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Table;
import io.robroc.io.output.Workspace;
import io.robroc.report.Specimens;
import io.robroc.roc.Group;
import io.robroc.rows.Block;
import io.robroc.spark.intake.KeyedCohort;
import io.robroc.spark.intake.Schema;
import io.robroc.spark.intake.SpreadCohort;
import io.robroc.spark.passes.Piece;
import io.robroc.text.Wording;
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
 * @param drawn see {@link FitReport#specimens}
 */
record RowPass(Table table, Schema schema, Object[] key, CohortModel model, int drawn)
    implements Serializable {
  /** What some rows gave. */
  record Yield(List<Part> healthy, List<Part> diseased, Specimens specimens)
      implements Serializable {}

  Specimens run(PartWriter writer, KeyedCohort source) throws IOException {
    Specimens specimens = new Specimens(model, drawn);
    for (Group group : Group.values()) {
      int[] members = source.cohort().members(group);
      visit(
          writer,
          specimens,
          group,
          source.cohort().values().select(members),
          row -> source.positions()[members[row]],
          row -> source.ids()[members[row]]);
    }
    return specimens;
  }

  /**
   * Adds its parts to a list: those of the healthy first, as the rows of a cohort in memory are.
   */
  Specimens run(Workspace workspace, SpreadCohort source, List<Part> parts) {
    List<Yield> partitions = source.forEachPartition(pieces -> run(workspace, pieces));
    Stream.concat(partitions.stream().map(Yield::healthy), partitions.stream().map(Yield::diseased))
        .forEach(parts::addAll);
    Specimens specimens = new Specimens(model, drawn);
    partitions.forEach(partition -> specimens.merge(partition.specimens));
    return specimens;
  }

  private Yield run(Workspace workspace, Iterator<Piece> pieces) throws IOException {
    Specimens specimens = new Specimens(model, drawn);
    try (PartWriter healthy = workspace.newWriter();
        PartWriter diseased = workspace.newWriter()) {
      while (pieces.hasNext()) {
        Piece piece = pieces.next();
        Group group = SpreadCohort.groupOf(piece);
        @Nullable String[] ids = piece.ids();
        visit(
            group == Group.HEALTHY ? healthy : diseased,
            specimens,
            group,
            piece.values(),
            piece::position,
            row -> ids[row]);
      }
      return new Yield(healthy.finish(), diseased.finish(), specimens);
    }
  }

  /** The functions give each row's place in the input and, with {@code --id}, its id. */
  private void visit(
      PartWriter writer,
      Specimens specimens,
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
    specimens.add(
        group,
        values,
        positions,
        row ->
            id == null || ids.apply(row) == null
                ? schema.rowNumbers().describe(positions.applyAsLong(row))
                : id.name() + " " + ids.apply(row));
  }
}
