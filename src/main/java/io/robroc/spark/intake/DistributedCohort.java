package io.robroc.spark.intake;

import io.robroc.data.Rows;
import io.robroc.inference.Study;
import io.robroc.io.Serialized;
import io.robroc.roc.Group;
import io.robroc.settings.InputException;
import io.robroc.spark.passes.CachedBlock;
import io.robroc.spark.passes.DistributedRows;
import io.robroc.spark.passes.SharedPasses;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** A cohort whose rows are cached over the cluster. Its methods run on the driver. */
public final class DistributedCohort {
  private final List<String> key;
  private final int cohort;
  private final InputSchema schema;
  private final JavaRDD<CachedBlock> blocks;
  private final SharedPasses passes;
  private final CachedCounts counts;

  /** What a task does with one group's blocks in its partition. */
  public interface BlockWork<R extends Serializable> extends Serializable {
    R apply(Iterator<CachedBlock> blocks) throws IOException;
  }

  DistributedCohort(
      List<String> key,
      int cohort,
      InputSchema schema,
      JavaRDD<CachedBlock> blocks,
      SharedPasses passes,
      CachedCounts counts) {
    this.key = key;
    this.cohort = cohort;
    this.schema = schema;
    this.blocks = blocks;
    this.passes = passes;
    this.counts = counts;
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
    counts.requireUsable(stream(cohort, Group.HEALTHY), stream(cohort, Group.DISEASED));
    return study.run(
        schema.covariates(),
        rows(Group.HEALTHY),
        rows(Group.DISEASED),
        true,
        new DistributedDraws(JavaSparkContext.fromSparkContext(blocks.context())));
  }

  /** One more pass. Results come in the order of the input. */
  public <R extends Serializable> List<R> forEachPartition(BlockWork<R> work) {
    int own = cohort;
    return blocks
        .filter(cached -> cached.stream() / 2 == own)
        .mapPartitions(some -> List.of(Serialized.of(work.apply(some))).iterator())
        .collect()
        .stream()
        .map(Serialized::unpack)
        .toList();
  }

  public static Group groupOf(CachedBlock cached) {
    return cached.stream() % 2 == 0 ? Group.HEALTHY : Group.DISEASED;
  }

  private Rows rows(Group group) {
    int stream = stream(cohort, group);
    return new DistributedRows(passes, stream, counts.count(stream), List.of());
  }
}
