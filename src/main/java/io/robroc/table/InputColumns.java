package io.robroc.table;

import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The input's columns as the tables of a fit name them.
 *
 * @param keys the {@code --by} columns
 * @param ids the {@code --id} column, if there is one
 * @param study what the tables are of
 */
record InputColumns(
    List<Field> keys, List<Field> covariates, List<Field> ids, List<Field> markers, Study study) {
  static InputColumns admit(
      Study study, List<Field> keys, List<Covariate> covariates, @Nullable Field id) {
    ColumnNames names = ColumnNames.ofFits();
    return new InputColumns(
        keys.stream().map(names::admit).toList(),
        covariates.stream().map(InputColumns::field).map(names::admit).toList(),
        Stream.ofNullable(id).map(names::admit).toList(),
        study.procedure().markers().stream()
            .map(each -> names.admit(new Field(each.formula().marker(), Field.Type.DOUBLE)))
            .toList(),
        study);
  }

  /** A row of the whole run has an empty key, and so null cells. */
  <R> void addKeys(Table<R> table, Function<R, List<String>> key) {
    table.input(
        keys,
        j -> row -> key.apply(row).isEmpty() ? null : keys.get(j).labelCell(key.apply(row).get(j)));
  }

  private static Field field(Covariate covariate) {
    return new Field(covariate.name(), covariate.isFactor() ? Field.Type.TEXT : Field.Type.DOUBLE);
  }
}
