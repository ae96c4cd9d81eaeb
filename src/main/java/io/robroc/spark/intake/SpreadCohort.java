package io.robroc.spark.intake;

import io.robroc.inference.Study;
import io.robroc.io.Packed;
import io.robroc.roc.Group;
import io.robroc.rows.Rows;
import io.robroc.spark.passes.Passes;
import io.robroc.spark.passes.Piece;
import io.robroc.spark.passes.SpreadRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** A cohort whose rows are cached over the cluster. Its methods run on the driver. */
public final class SpreadCohort {
  private final List<String> key;
  private final int cohort;
  private final Schema schema;
  private final JavaRDD<Piece> pieces;
  private final Passes passes;
  private final Census census;

  /** What a task does with one group's pieces in its partition. */
  public interface PieceWork<R extends Serializable> extends Serializable {
    R apply(Iterator<Piece> pieces) throws IOException;
  }

  SpreadCohort(
      List<String> key,
      int cohort,
      Schema schema,
      JavaRDD<Piece> pieces,
      Passes passes,
      Census census) {
    this.key = key;
    this.cohort = cohort;
    this.schema = schema;
    this.pieces = pieces;
    this.passes = passes;
    this.census = census;
  }

  static int stream(int cohort, Group group) {
    return 2 * cohort + (group == Group.HEALTHY ? 0 : 1);
  }

  public List<String> key() {
    return key;
  }

  /** Its place among all cohorts. */
  public int index() {
    return cohort;
  }

  public long size() {
    return rows(Group.HEALTHY).count() + rows(Group.DISEASED).count();
  }

  /**
   * Fits it.
   *
   * @throws InputException if it cannot be fitted
   */
  public Study.Result analyse(Study study) {
    census.requireUsable(stream(cohort, Group.HEALTHY), stream(cohort, Group.DISEASED));
    return study.run(
        schema.covariates(),
        rows(Group.HEALTHY),
        rows(Group.DISEASED),
        true,
        new SpreadDraws(JavaSparkContext.fromSparkContext(pieces.context())));
  }

  /** One more pass. Results come in the order of the input. */
  public <R extends Serializable> List<R> forEachPartition(PieceWork<R> work) {
    int own = cohort;
    return pieces
        .filter(piece -> piece.stream() / 2 == own)
        .mapPartitions(some -> List.of(Packed.of(work.apply(some))).iterator())
        .collect()
        .stream()
        .map(Packed::unpack)
        .toList();
  }

  public static Group groupOf(Piece piece) {
    return piece.stream() % 2 == 0 ? Group.HEALTHY : Group.DISEASED;
  }

  private Rows rows(Group group) {
    int stream = stream(cohort, group);
    return new SpreadRows(passes, stream, census.count(stream), List.of());
  }
}
