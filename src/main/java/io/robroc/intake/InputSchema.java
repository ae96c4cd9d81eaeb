package io.robroc.intake;

import io.robroc.formula.Covariate;
import io.robroc.io.input.RowNumbers;
import io.robroc.table.Field;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the scan found the columns to be.
 *
 * @param keys the {@code --by} columns
 * @param id the {@code --id} column, if there is one
 * @param limits of the marker, and of any second one
 */
public record InputSchema(
    List<Covariate> covariates,
    StatusRule.Coding status,
    List<Field> keys,
    @Nullable Field id,
    List<DetectionLimits> limits,
    RowNumbers rowNumbers)
    implements Serializable {
  /** Whether a marker has values such as {@code <0.5}. */
  public boolean isCensored() {
    return !limits.stream().allMatch(DetectionLimits.NONE::equals);
  }
}
