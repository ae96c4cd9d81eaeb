package io.robroc.io.model;

import io.robroc.analysis.Analysis;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.io.input.cells.WantedColumns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What the cohorts of a saved model have in common.
 *
 * @param by the columns whose values are a cohort's key
 * @param unfitted the keys of the cohorts that were seen and could not be fitted
 * @param keysAreCodes whether a key has a text's code and not its label, as up to robroc 0.2
 */
public record ModelHeader(
    Analysis analysis,
    List<Covariate> covariates,
    List<String> by,
    Set<List<String>> unfitted,
    boolean keysAreCodes)
    implements Serializable {

  /** The columns that place a row among the healthy. */
  public WantedColumns wanted() {
    Formula formula = analysis.formula();
    List<WantedColumns.Wanted> columns = new ArrayList<>();
    analysis
        .panel()
        .forEach(
            name ->
                columns.add(new WantedColumns.Wanted(name, WantedColumns.Use.PANEL, "the model")));
    if (columns.isEmpty()) {
      columns.add(
          new WantedColumns.Wanted(
                  formula.markerColumns().get(0), WantedColumns.Use.MARKER, "the model")
              .withLevels(analysis.markerLevels()));
    }
    formula.markerColumns().stream()
        .skip(1)
        .forEach(
            name ->
                columns.add(
                    new WantedColumns.Wanted(name, WantedColumns.Use.DENOMINATOR, "the model")));
    for (Covariate covariate : covariates.subList(0, formula.ownColumns().size())) {
      columns.add(
          new WantedColumns.Wanted(covariate.name(), WantedColumns.Use.COVARIATE, "the model")
              .asFactor(covariate.isFactor()));
    }
    by.forEach(
        name ->
            columns.add(
                new WantedColumns.Wanted(name, WantedColumns.Use.COHORT, "the model")
                    .asFactor(keysAreCodes)));
    return new WantedColumns(columns);
  }
}
