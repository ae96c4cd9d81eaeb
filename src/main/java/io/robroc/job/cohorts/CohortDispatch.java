package io.robroc.job.cohorts;

import io.robroc.data.Tasks;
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
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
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
      // A few cohorts would leave most of the cluster idle while their draws are made.
      results.addAll(
          study.isSpread() && plan.isLight(workers.cores()) ? onDriver(work) : inTasks(work));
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
    List<Done<R>> results = new ArrayList<>();
    for (int task : IntStream.range(0, plan.tasks()).toArray()) {
      if (!plan.distributed().get(task)) {
        Iterator<RoutedRows> rows = routed.stream().filter(each -> each.task() == task).iterator();
        results.add(
            inMemory(work, intake.schema(), plan, task, rows, new DistributedDraws(workers)));
      }
    }
    return results;
  }

  private <R extends Serializable> List<Done<R>> inTasks(CohortWork<R> work) {
    CohortPlan plan = intake.plan();
    InputSchema schema = intake.schema();
    Partitions.Step<RoutedRows, Done<R>> fit =
        (task, rows) ->
            plan.distributed().get(task)
                ? Collections.emptyIterator()
                : List.of(inMemory(work, schema, plan, task, rows, Tasks.HERE)).iterator();
    return intake.route(false).regroup(plan.tasks(), RoutedRows::task).transform(fit).collect();
  }

  private <R extends Serializable> List<Done<R>> byPasses(
      Partitions<CachedBlock> blocks, CohortWork<R> work) {
    SharedPasses passes = new SharedPasses(blocks);
    CachedCounts counts = CachedCounts.of(blocks, study, intake.schema());
    DistributedCohort.Cache cache =
        new DistributedCohort.Cache(intake, blocks, counts, passes, new DistributedDraws(workers));
    int[] cohorts = intake.plan().firstCohorts();
    Function<Integer, Done<R>> fit =
        task ->
            new Done<>(
                task,
                work.run(
                    List.<HeldCohort>of(new DistributedCohort(cohorts[task], cache)).iterator()));
    List<Integer> tasks = intake.plan().distributed().stream().boxed().toList();
    List<Done<R>> results = new ArrayList<>();
    for (int from = 0; from < tasks.size(); from += DISTRIBUTED_AT_ONCE) {
      int to = Math.min(tasks.size(), from + DISTRIBUTED_AT_ONCE);
      results.addAll(passes.together(tasks.subList(from, to), fit));
    }
    return results;
  }

  private static <R extends Serializable> Done<R> inMemory(
      CohortWork<R> work,
      InputSchema schema,
      CohortPlan plan,
      int task,
      Iterator<RoutedRows> rows,
      Tasks tasks) {
    return new Done<>(
        task,
        work.run(
            KeyedCohort.assemble(schema, plan, task, rows)
                .<HeldCohort>map(cohort -> new HeldCohort.InMemory(cohort, tasks))
                .iterator()));
  }
}
