package io.robroc.intake;

import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.io.input.RowNumbers;
import io.robroc.procedure.DetectionLimits;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.table.Field;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What the scan found the columns to be.
 *
 * @param keys the {@code --by} columns
 * @param id the {@code --id} column, if there is one
 * @param limits of the marker and of any second one, in each cohort that has some
 * @param faults of the cohorts whose markers cannot be read
 * @param units the primary units in each stratum of a survey; empty for any other study
 */
public record InputSchema(
    List<Covariate> covariates,
    StatusRule.Coding status,
    List<Field> keys,
    @Nullable Field id,
    Map<List<String>, List<DetectionLimits>> limits,
    Map<List<String>, Problem> faults,
    SortedMap<String, Long> units,
    RowNumbers rowNumbers)
    implements Serializable {
  /**
   * The study of one cohort.
   *
   * @throws InputException if its markers cannot be read
   */
  public Study of(Study study, List<String> key) {
    Problem fault = faults.get(key);
    if (fault != null) {
      throw new InputException(fault.code(), fault.message());
    }
    return study.withLimits(limits.getOrDefault(key, List.of()));
  }
}
