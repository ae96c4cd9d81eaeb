package io.robroc.job.cohorts;

import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.inference.Study;
import io.robroc.intake.Intake;
import io.robroc.io.Partitions;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import java.io.Serializable;
import java.util.List;

/** A cohort whose rows are cached over the cluster. Its methods run on the driver. */
public final class DistributedCohort implements HeldCohort {
  private final int index;
  private final Cache cache;

  /** The rows of all such cohorts, and what they share. */
  record Cache(
      Intake intake,
      Partitions<CachedBlock> blocks,
      CachedCounts counts,
      SharedPasses passes,
      Tasks tasks) {}

  DistributedCohort(int index, Cache cache) {
    this.index = index;
    this.cache = cache;
  }

  @Override
  public List<String> key() {
    return cache.intake.plan().keys().get(index);
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public long size() {
    return rows().healthy().count() + rows().diseased().count();
  }

  @Override
  public ByGroup<Rows> rows() {
    return ByGroup.of(group -> cache.counts.rows(cache.passes, CachedBlock.stream(index, group)));
  }

  @Override
  public Study.Result analyse(Study study) {
    cache.counts.requireUsable(
        CachedBlock.stream(index, Group.HEALTHY), CachedBlock.stream(index, Group.DISEASED));
    return study.run(cache.intake.schema().covariates(), rows(), true, cache.tasks);
  }

  /** One more pass over its blocks. Results come in the order of the input. */
  public <R extends Serializable> List<R> reducePartitions(
      Partitions.Reducer<CachedBlock, R> work) {
    int own = index;
    return cache
        .blocks
        .reduce(
            (partition, all) ->
                work.apply(
                    partition,
                    Partitions.flatMap(
                        all, block -> block.cohort() == own ? List.of(block) : List.of())))
        .collect();
  }
}
