package io.robroc.spark;

import io.robroc.analysis.CohortModel;
import io.robroc.io.output.Column;
import io.robroc.io.output.Part;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Table;
import io.robroc.io.output.Workspace;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the rows of a cohort that its robust fit rejects. */
record OutlierTable(Table table, Schema schema, Object[] key, CohortModel model)
    implements Serializable {
  /**
   * Writes those among some rows of one group.
   *
   * @param positions gives each row's place in the input
   * @param ids gives each row's id; used only with {@code --id}
   */
  void write(
      PartWriter writer,
      Group group,
      Block values,
      java.util.function.IntToLongFunction positions,
      IntFunction<@Nullable String> ids)
      throws IOException {
    Column id = schema.id();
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
          Wording.label(group),
          schema.rowNumbers().rowNumber(positions.applyAsLong(row)),
          idCell,
          values.response()[row],
          model.decode(values, row),
          outlier.residual());
    }
  }

  void write(PartWriter writer, KeyedCohort source) throws IOException {
    for (Group group : Group.values()) {
      int[] members = source.cohort().members(group);
      write(
          writer,
          group,
          source.cohort().values().select(members),
          row -> source.positions()[members[row]],
          row -> source.ids()[members[row]]);
    }
  }

  /** The parts of the healthy come first, as the rows of a cohort in memory do. */
  List<Part> write(Workspace workspace, SpreadCohort source) {
    List<Parts> partitions = source.forEachPartition(pieces -> write(workspace, pieces));
    return Stream.concat(
            partitions.stream().map(Parts::healthy), partitions.stream().map(Parts::diseased))
        .flatMap(List::stream)
        .toList();
  }

  private Parts write(Workspace workspace, Iterator<Piece> pieces) throws IOException {
    try (PartWriter healthy = workspace.newWriter();
        PartWriter diseased = workspace.newWriter()) {
      while (pieces.hasNext()) {
        Piece piece = pieces.next();
        Group group = SpreadCohort.groupOf(piece);
        @Nullable String[] ids = piece.ids();
        write(
            group == Group.HEALTHY ? healthy : diseased,
            group,
            piece.values(),
            piece::position,
            row -> ids[row]);
      }
      return new Parts(healthy.finish(), diseased.finish());
    }
  }

  private record Parts(List<Part> healthy, List<Part> diseased) implements Serializable {}
}
