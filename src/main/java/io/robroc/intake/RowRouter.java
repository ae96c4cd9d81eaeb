package io.robroc.intake;

import io.robroc.data.Block;
import io.robroc.data.Grouping;
import io.robroc.data.Role;
import io.robroc.io.input.Input;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.sampling.SampleDesign;
import io.robroc.sampling.Units;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The second pass over a partition: encodes its usable rows, in a batch for each run of cohorts.
 */
final class RowRouter {
  private final WantedColumns wanted;
  private final InputSchema schema;
  private final CohortPlan plan;
  private final boolean distributed;
  private final boolean folded;

  private final Map<List<String>, Integer> cohorts = new HashMap<>();
  private long position;

  /** Takes the rows of the cohorts that are distributed, or of the others. */
  RowRouter(
      ColumnRoles roles, InputSchema schema, CohortPlan plan, boolean distributed, int partition) {
    wanted = roles.wanted();
    folded = roles.folded();
    this.schema = schema;
    this.plan = plan;
    this.distributed = distributed;

    plan.keys().forEach(key -> cohorts.put(key, cohorts.size()));
    position = schema.rowNumbers().position(partition, 0);
  }

  List<RoutedRows> route(CellBatch cells) {
    BitSet unused = new BitSet();
    UnusedRows rule = new UnusedRows(wanted, schema.status());
    double[] statuses = rule.statuses(cells);
    rule.byCause(cells, statuses).values().forEach(unused::or);
    CellColumn.Coded keys = cells.keys(wanted);
    int[] cohortOfKey =
        Stream.of(keys.cells())
            .mapToInt(key -> key == null ? 0 : cohorts.getOrDefault(CellBatch.key(key), -1))
            .toArray();
    int[] taskOfKey = Arrays.stream(cohortOfKey).map(plan::taskOf).toArray();
    int[] codes = keys.codes();
    int[] cohortIndices = new int[codes.length];
    long[] positions = new long[codes.length];
    boolean[] diseased = new boolean[codes.length];
    for (int row = 0; row < codes.length; row++) {
      cohortIndices[row] = cohortOfKey[codes[row]];
      if (cohortIndices[row] < 0) {
        throw Input.changed();
      }
      positions[row] = position + row;
      diseased[row] = (int) statuses[row] == 1;
    }
    Block values = values(cells);
    int own = wanted.indices(Use.COVARIATE).length;

    double[][] columns = values.columns().clone();
    for (int j = own; j < schema.covariates().size(); j++) {
      double[] stored = columns[j];
      columns[j] =
          IntStream.range(0, stored.length)
              .mapToDouble(row -> diseased[row] ? stored[row] : Double.NaN)
              .toArray();
    }
    RoutedRows all =
        new RoutedRows(
            0, cohortIndices, positions, diseased, values.withColumns(columns), ids(cells));
    position += cells.size();
    int[][] runs =
        Grouping.of(
            cells.size(),
            plan.tasks() + 1,
            row -> unused.get(row) ? plan.tasks() : taskOfKey[codes[row]]);
    return IntStream.range(0, plan.tasks())
        .filter(run -> runs[run].length > 0 && plan.distributed().get(run) == distributed)
        .mapToObj(run -> checked(all.select(runs[run]).forTask(run), own))
        .toList();
  }

  private Block values(CellBatch cells) {
    Block values = cells.encode(wanted, schema.covariates());

    for (int j : wanted.indices(Use.SECOND_MARKER)) {
      values = values.with(Role.SECOND_MARKER, cells.column(j).markers());
    }
    for (int j : wanted.indices(Use.SUBJECT)) {
      values =
          values.with(
              Role.SUBJECT,
              cells.column(j).coded().map(subject -> Units.code(Cells.text(subject))));
    }
    for (int j : wanted.indices(Use.WEIGHT)) {
      values = values.with(Role.WEIGHT, cells.column(j).numbers());
    }
    CellColumn.Coded units = SurveyUnits.of(cells, wanted).orElse(null);
    if (units != null) {
      List<String> strata = List.copyOf(schema.units().keySet());
      values =
          values.with(
              Role.STRATUM,
              units.map(
                  unit -> Collections.binarySearch(strata, ((SurveyUnits.Unit) unit).stratum())));
      values =
          values.has(Role.SUBJECT)
              ? values.with(Role.SUBJECT, units.map(unit -> ((SurveyUnits.Unit) unit).code()))
              : values;
    }
    return folded ? SampleDesign.deal(values, position) : values;
  }

  private @Nullable String[] ids(CellBatch cells) {
    if (schema.id() == null) {
      return new String[0];
    }
    CellColumn.Coded ids = cells.column(wanted.index(Use.ID)).coded();
    return IntStream.range(0, ids.size())
        .mapToObj(ids::cell)
        .map(id -> id == null ? null : Cells.text(id))
        .toArray(String[]::new);
  }

  /**
   * The scan found a number or a known level in every cell of these rows, but for the covariates
   * after the first so many.
   */
  private RoutedRows checked(RoutedRows batch, int required) {
    for (double[] values :
        batch.values().withColumns(Arrays.copyOf(batch.values().columns(), required)).arrays()) {
      for (int row = 0; row < values.length; row++) {
        if (Double.isNaN(values[row])
            && !schema.faults().containsKey(plan.keys().get(batch.cohorts()[row]))) {
          throw Input.changed();
        }
      }
    }
    return batch;
  }
}
