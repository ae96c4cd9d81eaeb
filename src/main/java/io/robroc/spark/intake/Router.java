package io.robroc.spark.intake;

import static java.util.Objects.requireNonNull;

import io.robroc.io.input.Cells;
import io.robroc.problem.InputException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The second pass over a partition: encodes its usable rows, in batches for each fitting task. */
final class Router implements Iterator<List<Tuple2<Integer, Batch>>> {
  private static final int ROWS_IN_MEMORY = 500_000;

  private final Roles roles;
  private final Schema schema;
  private final CohortPlan plan;
  private final Iterator<@Nullable Object[]> rows;
  private final Map<List<String>, Integer> cohorts;
  private final List<Map<String, Integer>> levels;
  private final boolean spread;
  private long position;

  /** Takes the rows of the cohorts that are spread, or of the others. */
  Router(
      Roles roles,
      Schema schema,
      CohortPlan plan,
      boolean spread,
      int partition,
      Iterator<@Nullable Object[]> rows) {
    this.spread = spread;
    this.roles = roles;
    this.schema = schema;
    this.plan = plan;
    this.rows = rows;
    cohorts = indices(plan.keys());
    levels = schema.covariates().stream().map(covariate -> indices(covariate.levels())).toList();
    position = schema.rowNumbers().position(partition, 0);
  }

  @Override
  public boolean hasNext() {
    return rows.hasNext();
  }

  @Override
  public List<Tuple2<Integer, Batch>> next() {
    Map<Integer, Batch.Builder> batches = new HashMap<>();
    for (int i = 0; i < ROWS_IN_MEMORY && rows.hasNext(); i++, position++) {
      @Nullable Object[] cells = rows.next();
      if (roles.firstMissing(cells).isEmpty()) {
        route(cells, batches);
      }
    }
    return batches.entrySet().stream()
        .map(batch -> new Tuple2<>(batch.getKey(), batch.getValue().build()))
        .toList();
  }

  private void route(@Nullable Object[] cells, Map<Integer, Batch.Builder> batches) {
    String status = StatusRule.normalise(requireNonNull(cells[roles.statusIndex()]));
    boolean diseased = status.equals(schema.status().diseased());
    if (!diseased && !status.equals(schema.status().healthy())) {
      return;
    }
    int cohort = surveyed(cohorts.get(roles.key(cells)));
    if (plan.spread().get(plan.taskOf(cohort)) != spread) {
      return;
    }
    Batch.Builder batch =
        batches.computeIfAbsent(
            plan.taskOf(cohort), task -> new Batch.Builder(roles.statusIndex()));
    batch.add(cohort, position, diseased, j -> encode(j, requireNonNull(cells[j])));
    if (schema.id() != null) {
      Object id = cells[roles.idIndex()];
      batch.addId(id == null ? null : Cells.text(id));
    }
  }

  private double encode(int index, Object cell) {
    if (index == Roles.MARKER || !schema.covariates().get(index - 1).isFactor()) {
      return Cells.number(cell).orElseThrow(Router::changed);
    }
    return surveyed(levels.get(index - 1).get(Cells.text(cell)));
  }

  private static int surveyed(@Nullable Integer index) {
    if (index == null) {
      throw changed();
    }
    return index;
  }

  static InputException changed() {
    return new InputException(
        "input_changed", "--input changed while it was being read. Run again when it is complete.");
  }

  private static <T> Map<T, Integer> indices(List<T> values) {
    Map<T, Integer> indices = new HashMap<>();
    values.forEach(value -> indices.put(value, indices.size()));
    return indices;
  }
}
