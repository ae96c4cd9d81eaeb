package io.robroc.io.model;

import io.robroc.analysis.Analysis;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.io.input.cells.WantedColumns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What the cohorts of a saved model have in common.
 *
 * @param by the columns whose values are a cohort's key
 */
public record ModelHeader(Analysis analysis, List<Covariate> covariates, List<String> by)
    implements Serializable {

  /** The columns that place a row among the healthy. */
  public WantedColumns wanted() {
    Formula formula = analysis.formula();
    List<WantedColumns.Wanted> columns = new ArrayList<>();
    columns.add(
        new WantedColumns.Wanted(
                formula.markerColumns().get(0), WantedColumns.Use.MARKER, "the model")
            .withLevels(analysis.markerLevels()));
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
        name -> columns.add(new WantedColumns.Wanted(name, WantedColumns.Use.COHORT, "the model")));
    return new WantedColumns(columns);
  }
}
