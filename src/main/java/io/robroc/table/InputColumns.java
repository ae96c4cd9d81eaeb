package io.robroc.table;

import io.robroc.formula.Covariate;
import java.util.List;
import java.util.function.Function;

/**
 * The input's columns as the tables of a fit name them, and the starts that those tables share.
 *
 * @param keys the {@code --by} columns
 * @param ids the {@code --id} column, if there is one
 */
record InputColumns(List<Field> keys, List<Field> covariates, List<Field> ids, Field marker) {
  static InputColumns admit(
      List<Field> keys, List<Covariate> covariates, List<Field> ids, String marker) {
    ColumnNames names = ColumnNames.ofFits();
    return new InputColumns(
        keys.stream().map(names::admit).toList(),
        covariates.stream()
            .map(
                each ->
                    names.admit(
                        new Field(
                            each.name(), each.isFactor() ? Field.Type.TEXT : Field.Type.DOUBLE)))
            .toList(),
        ids.stream().map(names::admit).toList(),
        names.admit(new Field(marker, Field.Type.DOUBLE)));
  }

  /** A row of the whole run has an empty key, and so null cells. */
  <R> Table<R> byCohort(String name, String oneRowForEach, Function<R, List<String>> key) {
    return new Table<R>(name, oneRowForEach)
        .input(
            keys,
            j ->
                row ->
                    key.apply(row).isEmpty() ? null : keys.get(j).labelCell(key.apply(row).get(j)));
  }

  <V> Table<FitRow<V>> byEstimator(String name, String oneRowForEach) {
    return this.<FitRow<V>>byCohort(name, oneRowForEach, row -> row.cohort().key())
        .text("estimator", "Its name", row -> row.estimator().name());
  }

  <V> Table<FitRow<V>> byPoint(String name, String oneRowForEach) {
    return this.<V>byEstimator(name, oneRowForEach)
        .input(covariates, j -> row -> row.cohort().covariate(row.point(), j));
  }
}
