package io.robroc.job.cohorts;

import io.robroc.inference.Study;
import io.robroc.intake.CohortPlan;
import io.robroc.intake.InputSchema;
import io.robroc.intake.Intake;
import io.robroc.intake.KeyedCohort;
import io.robroc.intake.RoutedRows;
import io.robroc.io.Partitions;
import io.robroc.io.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads the input again and hands out its cohorts: small ones to tasks, large ones as passes. */
public record CohortDispatch(Workers workers, Intake intake, Study study) {
  /** Distributed cohorts share passes in batches, since the driver holds a model for each. */
  private static final int DISTRIBUTED_AT_ONCE = 3;

  /** The result for one task of the plan. */
  private record Done<R extends Serializable>(int task, R result) implements Serializable {}

  /** A result for each task of the plan, in the order of the cohorts' keys. */
  public <R extends Serializable> List<R> run(CohortWork<R> work) {
    CohortPlan plan = intake.plan();
    List<Done<R>> results = new ArrayList<>();
    if (plan.distributed().cardinality() < plan.tasks()) {
      // A few cohorts would leave most of the cluster idle while they are resampled.
      results.addAll(
          study.resampling() != null && plan.isLight(workers.cores())
              ? onDriver(work)
              : inTasks(work));
    }
    if (!plan.distributed().isEmpty()) {
      intake
          .route(true)
          .transform((partition, rows) -> Partitions.flatMap(rows, CachedBlock::of))
          .whileCached(blocks -> results.addAll(byPasses(blocks, work)));
    }
    return results.stream().sorted(Comparator.comparingInt(Done::task)).map(Done::result).toList();
  }

  private <R extends Serializable> List<Done<R>> onDriver(CohortWork<R> work) {
    CohortPlan plan = intake.plan();
    List<RoutedRows> routed = intake.route(false).collect();
    return IntStream.range(0, plan.tasks())
        .filter(task -> !plan.distributed().get(task))
        .mapToObj(
            task ->
                new Done<>(
                    task,
                    work.inMemory(
                        KeyedCohort.assemble(
                            intake.schema(),
                            plan,
                            task,
                            routed.stream().filter(rows -> rows.task() == task).iterator()),
                        new DistributedDraws(workers))))
        .toList();
  }

  private <R extends Serializable> List<Done<R>> inTasks(CohortWork<R> work) {
    CohortPlan plan = intake.plan();
    InputSchema schema = intake.schema();
    return intake
        .route(false)
        .regroup(plan.tasks(), RoutedRows::task)
        .<Done<R>>transform(
            (task, rows) ->
                plan.distributed().get(task)
                    ? Collections.emptyIterator()
                    : List.of(
                            new Done<>(
                                task,
                                work.inMemory(
                                    KeyedCohort.assemble(schema, plan, task, rows),
                                    Study.Runner.HERE)))
                        .iterator())
        .collect();
  }

  private <R extends Serializable> List<Done<R>> byPasses(
      Partitions<CachedBlock> blocks, CohortWork<R> work) {
    SharedPasses passes = new SharedPasses(blocks);
    DistributedCohort.Cache cache =
        new DistributedCohort.Cache(
            intake,
            blocks,
            CachedCounts.of(blocks, study, intake.schema()),
            passes,
            new DistributedDraws(workers));
    List<Supplier<Done<R>>> fits =
        intake.plan().distributed().stream()
            .<Supplier<Done<R>>>mapToObj(
                task ->
                    () ->
                        new Done<>(
                            task,
                            work.distributed(
                                new DistributedCohort(intake.plan().firstCohorts()[task], cache))))
            .toList();
    List<Done<R>> results = new ArrayList<>();
    for (int from = 0; from < fits.size(); from += DISTRIBUTED_AT_ONCE) {
      results.addAll(
          passes.together(fits.subList(from, Math.min(fits.size(), from + DISTRIBUTED_AT_ONCE))));
    }
    return results;
  }
}
