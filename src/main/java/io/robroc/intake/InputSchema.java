package io.robroc.intake;

import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.io.input.RowNumbers;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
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
    units.forEach(
        (stratum, count) -> {
          if (count < 2 && study.resampling().isBootstrap()) {
            throw new InputException(
                "single_unit",
                (stratum.isEmpty() ? "the survey" : "the stratum " + Wording.quote(stratum))
                    + " has one primary unit, which gives no variance. Merge it with a like"
                    + " stratum, and use --where, not a smaller file, for a subgroup.");
          }
        });
    return study.withInput(isCensored(), List.copyOf(units.values()));
  }

  /** Whether a marker has values such as {@code <0.5}. */
  public boolean isCensored() {
    return !limits.stream().allMatch(DetectionLimits.NONE::equals);
  }
}
