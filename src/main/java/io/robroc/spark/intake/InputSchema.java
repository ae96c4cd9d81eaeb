package io.robroc.spark.intake;

import io.robroc.formula.Covariate;
import io.robroc.io.input.RowNumbers;
import io.robroc.io.output.Column;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the scan found the columns to be.
 *
 * @param keys the {@code --by} columns
 * @param id the {@code --id} column, if there is one
 */
public record InputSchema(
    List<Covariate> covariates,
    StatusRule.Coding status,
    List<Column> keys,
    @Nullable Column id,
    RowNumbers rowNumbers)
    implements Serializable {}
