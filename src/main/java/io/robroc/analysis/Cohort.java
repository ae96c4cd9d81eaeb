package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One cohort in memory, with no missing values.
 *
 * @param covariates in the order of the formula's columns
 * @param values the marker in its own units, and one column for each covariate
 * @param locator words for where a row came from, such as "data row 17"
 */
public record Cohort(
    List<Covariate> covariates, Block values, BitSet diseased, IntFunction<String> locator) {

  public Group group(int row) {
    return diseased.get(row) ? Group.DISEASED : Group.HEALTHY;
  }

  /** The indices of a group's rows. */
  public int[] members(Group group) {
    return IntStream.range(0, values.size()).filter(row -> group(row) == group).toArray();
  }

  /** Each group's rows, in an order that depends on their values alone. */
  public ByGroup<Rows> rows(Direction direction) {
    MarkerScale oriented = new MarkerScale(Transform.NONE, direction);
    return ByGroup.of(this::members)
        .map(values::select)
        .map(own -> Rows.of(own.select(oriented.apply(own.without(Role.FOLD)).order())));
  }
}
