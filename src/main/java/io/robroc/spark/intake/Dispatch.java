package io.robroc.spark.intake;

import io.robroc.inference.Study;
import io.robroc.io.Packed;
import io.robroc.io.Shared;
import io.robroc.io.input.CellBatch;
import io.robroc.spark.passes.Passes;
import io.robroc.spark.passes.Piece;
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
record Dispatch(JavaRDD<CellBatch> rows, Roles roles, Schema schema, Shared<CohortPlan> plan) {
  /** Spread cohorts share passes in batches, since the driver holds a model for each. */
  private static final int SPREAD_AT_ONCE = 3;

  /** A result for each run of the plan, in order. */
  <R extends Serializable> List<R> run(Study study, CohortWork<R> work) {
    SortedMap<Integer, R> results = new TreeMap<>();
    int runs = plan.value().tasks();
    int inMemory = runs - plan.value().spread().cardinality();
    // A few cohorts would leave most of the cluster idle while they are resampled.
    if (study.resampling() != null
        && inMemory > 0
        && plan.value().isLight(rows.context().defaultParallelism())) {
      onDriver(work, results);
    } else if (inMemory > 0) {
      inTasks(batches(roles, schema, plan, false), schema, plan, work)
          .forEach(result -> results.put(result._1(), result._2().unpack()));
    }
    if (!plan.value().spread().isEmpty()) {
      JavaRDD<Piece> pieces =
          batches(roles, schema, plan, true)
              .flatMap(batch -> batch._2().pieces().iterator())
              .persist(StorageLevel.MEMORY_AND_DISK());
      try {
        spread(pieces, study, work, results);
      } finally {
        pieces.unpersist(false);
      }
    }
    return List.copyOf(results.values());
  }

  private <R extends Serializable> void onDriver(CohortWork<R> work, Map<Integer, R> results) {
    List<Tuple2<Integer, Packed<Batch>>> routed =
        batches(roles, schema, plan, false)
            .map(batch -> new Tuple2<>(batch._1(), Packed.of(batch._2())))
            .collect();
    Study.Runner runner = new SpreadDraws(JavaSparkContext.fromSparkContext(rows.context()));
    IntStream.range(0, plan.value().tasks())
        .filter(run -> !plan.value().spread().get(run))
        .forEach(
            run -> {
              List<Batch> own =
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
  private JavaRDD<Tuple2<Integer, Batch>> batches(
      Roles own, Schema columns, Shared<CohortPlan> runs, boolean spread) {
    return rows.mapPartitionsWithIndex(
            (partition, cells) -> new Router(own, columns, runs.value(), spread, partition, cells),
            false)
        .flatMap(List::iterator);
  }

  private static <R extends Serializable> List<Tuple2<Integer, Packed<R>>> inTasks(
      JavaRDD<Tuple2<Integer, Batch>> routed,
      Schema schema,
      Shared<CohortPlan> plan,
      CohortWork<R> work) {
    return routed
        .mapToPair(batch -> new Tuple2<>(batch._1(), Packed.of(batch._2())))
        // An integer key below the number of partitions is its own partition.
        .partitionBy(new HashPartitioner(plan.value().tasks()))
        .values()
        .<Tuple2<Integer, Packed<R>>>mapPartitionsWithIndex(
            (task, packed) -> {
              if (plan.value().spread().get(task)) {
                return Collections.emptyIterator();
              }
              List<Batch> batches = new ArrayList<>();
              packed.forEachRemaining(batch -> batches.add(batch.unpack()));
              Iterator<KeyedCohort> cohorts =
                  KeyedCohort.assemble(schema, plan.value(), task, batches);
              batches.clear();
              return List.of(
                      new Tuple2<>(task, Packed.of(work.inMemory(cohorts, Study.Runner.HERE))))
                  .iterator();
            },
            false)
        .collect();
  }

  private <R extends Serializable> void spread(
      JavaRDD<Piece> pieces, Study study, CohortWork<R> work, Map<Integer, R> results) {
    Census census = Census.of(pieces, study, schema);
    Passes passes = new Passes(pieces);
    List<Integer> runs = plan.value().spread().stream().boxed().toList();
    for (int from = 0; from < runs.size(); from += SPREAD_AT_ONCE) {
      List<Integer> some = runs.subList(from, Math.min(runs.size(), from + SPREAD_AT_ONCE));
      List<R> done =
          passes.together(
              some.stream()
                  .<Supplier<R>>map(
                      run ->
                          () -> {
                            int cohort = plan.value().firstCohorts()[run];
                            try {
                              return work.spread(
                                  new SpreadCohort(
                                      plan.value().keys().get(cohort),
                                      cohort,
                                      schema,
                                      pieces,
                                      passes,
                                      census));
                            } catch (IOException e) {
                              throw new UncheckedIOException(e);
                            }
                          })
                  .toList());
      IntStream.range(0, some.size()).forEach(k -> results.put(some.get(k), done.get(k)));
    }
  }
}
