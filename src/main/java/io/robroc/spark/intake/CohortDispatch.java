package io.robroc.spark.intake;

import io.robroc.inference.Study;
import io.robroc.io.Serialized;
import io.robroc.io.SharedValue;
import io.robroc.io.input.CellBatch;
import io.robroc.spark.passes.CachedBlock;
import io.robroc.spark.passes.SharedPasses;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Reads the input again and hands out its cohorts: small ones to tasks, large ones as passes. */
record CohortDispatch(
    JavaRDD<CellBatch> rows, ColumnRoles roles, InputSchema schema, SharedValue<CohortPlan> plan) {
  /** Distributed cohorts share passes in batches, since the driver holds a model for each. */
  private static final int DISTRIBUTED_AT_ONCE = 3;

  /** A result for each run of the plan, in order. */
  <R extends Serializable> List<R> run(Study study, CohortWork<R> work) {
    SortedMap<Integer, R> results = new TreeMap<>();
    int runs = plan.value().tasks();
    int inMemory = runs - plan.value().distributed().cardinality();
    // A few cohorts would leave most of the cluster idle while they are resampled.
    if (study.resampling() != null
        && inMemory > 0
        && plan.value().isLight(rows.context().defaultParallelism())) {
      onDriver(work, results);
    } else if (inMemory > 0) {
      inTasks(batches(roles, schema, plan, false), schema, plan, work)
          .forEach(result -> results.put(result._1(), result._2().unpack()));
    }
    if (!plan.value().distributed().isEmpty()) {
      JavaRDD<CachedBlock> blocks =
          batches(roles, schema, plan, true)
              .flatMap(batch -> batch._2().blocks().iterator())
              .persist(StorageLevel.MEMORY_AND_DISK());
      try {
        distributed(blocks, study, work, results);
      } finally {
        blocks.unpersist(false);
      }
    }
    return List.copyOf(results.values());
  }

  private <R extends Serializable> void onDriver(CohortWork<R> work, Map<Integer, R> results) {
    List<Tuple2<Integer, Serialized<RoutedRows>>> routed =
        batches(roles, schema, plan, false)
            .map(batch -> new Tuple2<>(batch._1(), Serialized.of(batch._2())))
            .collect();
    Study.Runner runner = new DistributedDraws(JavaSparkContext.fromSparkContext(rows.context()));
    IntStream.range(0, plan.value().tasks())
        .filter(run -> !plan.value().distributed().get(run))
        .forEach(
            run -> {
              List<RoutedRows> own =
                  new ArrayList<>(
                      routed.stream()
                          .filter(batch -> batch._1() == run)
                          .map(batch -> batch._2().unpack())
                          .toList());
              try {
                results.put(
                    run,
                    work.inMemory(KeyedCohort.assemble(schema, plan.value(), run, own), runner));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** Takes the fields as arguments, so that the closure does not hold this record. */
  private JavaRDD<Tuple2<Integer, RoutedRows>> batches(
      ColumnRoles own, InputSchema columns, SharedValue<CohortPlan> runs, boolean distributed) {
    return rows.mapPartitionsWithIndex(
            (partition, cells) ->
                new RowRouter(own, columns, runs.value(), distributed, partition, cells),
            false)
        .flatMap(List::iterator);
  }

  private static <R extends Serializable> List<Tuple2<Integer, Serialized<R>>> inTasks(
      JavaRDD<Tuple2<Integer, RoutedRows>> routed,
      InputSchema schema,
      SharedValue<CohortPlan> plan,
      CohortWork<R> work) {
    return routed
        .mapToPair(batch -> new Tuple2<>(batch._1(), Serialized.of(batch._2())))
        // An integer key below the number of partitions is its own partition.
        .partitionBy(new HashPartitioner(plan.value().tasks()))
        .values()
        .<Tuple2<Integer, Serialized<R>>>mapPartitionsWithIndex(
            (task, packed) -> {
              if (plan.value().distributed().get(task)) {
                return Collections.emptyIterator();
              }
              List<RoutedRows> batches = new ArrayList<>();
              packed.forEachRemaining(batch -> batches.add(batch.unpack()));
              Iterator<KeyedCohort> cohorts =
                  KeyedCohort.assemble(schema, plan.value(), task, batches);
              batches.clear();
              return List.of(
                      new Tuple2<>(task, Serialized.of(work.inMemory(cohorts, Study.Runner.HERE))))
                  .iterator();
            },
            false)
        .collect();
  }

  private <R extends Serializable> void distributed(
      JavaRDD<CachedBlock> blocks, Study study, CohortWork<R> work, Map<Integer, R> results) {
    CachedCounts counts = CachedCounts.of(blocks, study, schema);
    SharedPasses passes = new SharedPasses(blocks);
    List<Integer> runs = plan.value().distributed().stream().boxed().toList();
    for (int from = 0; from < runs.size(); from += DISTRIBUTED_AT_ONCE) {
      List<Integer> some = runs.subList(from, Math.min(runs.size(), from + DISTRIBUTED_AT_ONCE));
      List<R> done =
          passes.together(
              some.stream()
                  .<Supplier<R>>map(
                      run ->
                          () -> {
                            int cohort = plan.value().firstCohorts()[run];
                            try {
                              return work.distributed(
                                  new DistributedCohort(
                                      plan.value().keys().get(cohort),
                                      cohort,
                                      schema,
                                      blocks,
                                      passes,
                                      counts));
                            } catch (IOException e) {
                              throw new UncheckedIOException(e);
                            }
                          })
                  .toList());
      IntStream.range(0, some.size()).forEach(k -> results.put(some.get(k), done.get(k)));
    }
  }
}
