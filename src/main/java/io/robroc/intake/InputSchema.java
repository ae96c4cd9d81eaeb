package io.robroc.intake;

import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.io.input.RowNumbers;
import io.robroc.table.Field;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What the scan found the columns to be.
 *
 * @param keys the {@code --by} columns
 * @param id the {@code --id} column, if there is one
 * @param limits of the marker, and of any second one
 * @param units the primary units in each stratum of a survey; empty for any other study
 */
public record InputSchema(
    List<Covariate> covariates,
    StatusRule.Coding status,
    List<Field> keys,
    @Nullable Field id,
    List<DetectionLimits> limits,
    SortedMap<String, Long> units,
    RowNumbers rowNumbers)
    implements Serializable {
  /** The study with what the input has shown. */
  public Study complete(Study study) {
    return study.withInput(!limits.stream().allMatch(DetectionLimits.NONE::equals), units);
  }
}
