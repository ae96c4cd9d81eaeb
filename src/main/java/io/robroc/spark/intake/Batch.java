package io.robroc.spark.intake;

import io.robroc.roc.Group;
import io.robroc.rows.Block;
import io.robroc.spark.passes.Piece;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Usable rows in columns, on their way to the task that fits their cohorts.
 *
 * @param positions each row's place in the whole input
 * @param ids empty without {@code --id}
 */
record Batch(int[] cohorts, long[] positions, BitSet diseased, Block values, @Nullable String[] ids)
    implements Serializable {

  /** Cuts the rows of one cohort into pieces to be cached. */
  List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    for (Group group : Group.values()) {
      int[] members =
          IntStream.range(0, cohorts.length)
              .filter(row -> diseased.get(row) == (group == Group.DISEASED))
              .toArray();
      for (int from = 0; from < members.length; from += Piece.ROWS) {
        int[] rows = Arrays.copyOfRange(members, from, Math.min(members.length, from + Piece.ROWS));
        @Nullable String[] own = new String[ids.length == 0 ? 0 : rows.length];
        Arrays.setAll(own, k -> ids[rows[k]]);
        pieces.add(
            new Piece(
                SpreadCohort.stream(cohorts[0], group),
                values.select(rows),
                Arrays.stream(rows).mapToLong(row -> positions[row]).toArray(),
                own));
      }
    }
    return pieces;
  }

  /** Collects rows one by one. */
  static final class Builder {
    private final IntStream.Builder cohorts = IntStream.builder();
    private final LongStream.Builder positions = LongStream.builder();
    private final BitSet diseased = new BitSet();
    private final List<DoubleStream.Builder> values;
    private final List<@Nullable String> ids = new ArrayList<>();
    private int size;

    /** The width counts the marker and the covariates. */
    Builder(int width) {
      values = Stream.generate(DoubleStream::builder).limit(width).toList();
    }

    void add(int cohort, long position, boolean isDiseased, IntToDoubleFunction value) {
      cohorts.add(cohort);
      positions.add(position);
      diseased.set(size++, isDiseased);
      for (int j = 0; j < values.size(); j++) {
        values.get(j).add(value.applyAsDouble(j));
      }
    }

    void addId(@Nullable String id) {
      ids.add(id);
    }

    /** Copies a row of another batch. */
    void add(Batch from, int row) {
      Block block = from.values();
      add(
          from.cohorts()[row],
          from.positions()[row],
          from.diseased().get(row),
          j -> j == Roles.MARKER ? block.response()[row] : block.columns()[j - 1][row]);
      if (from.ids().length > 0) {
        addId(from.ids()[row]);
      }
    }

    Batch build() {
      double[][] columns =
          values.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
      return new Batch(
          cohorts.build().toArray(),
          positions.build().toArray(),
          diseased,
          new Block(columns[Roles.MARKER], Arrays.copyOfRange(columns, 1, columns.length)),
          ids.toArray(new String[0]));
    }
  }
}
