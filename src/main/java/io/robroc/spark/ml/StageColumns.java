package io.robroc.spark.ml;

import io.robroc.intake.ColumnRoles;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What a stage can tell of its columns from the schema alone. */
final class StageColumns {
  private StageColumns() {}

  /** Fails unless each is there once, and holds single values. */
  static void require(WantedColumns wanted, StructType schema) {
    for (int index : wanted.findIn(List.of(schema.fieldNames()))) {
      StructField field = schema.fields()[index];
      if (!(field.dataType() instanceof AtomicType)
          && !field.dataType().equals(DataTypes.NullType)) {
        throw InputException.usage(
            "the column "
                + Wording.quote(field.name())
                + " is of the type "
                + field.dataType().simpleString()
                + ". Give robroc a column for each number or word.");
      }
    }
  }

  /**
   * A StringIndexer numbers labels by how common they are, so its codes mean nothing as numbers.
   */
  static List<String> warnings(ColumnRoles roles, StructType schema) {
    WantedColumns wanted = roles.wanted();
    int[] indices = wanted.findIn(List.of(schema.fieldNames()));
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < indices.length; j++) {
      StructField field = schema.fields()[indices[j]];
      Use use = wanted.columns().get(j).use();
      if (field.dataType() instanceof NumericType
          && Attribute.fromStructField(field) instanceof NominalAttribute codes
          && codes.values().isDefined()) {
        List<String> labels = List.of(codes.values().get());
        String start =
            Wording.quote(field.name()) + " holds codes, from 0, for " + Wording.list(labels);
        if (use == Use.STATUS) {
          warnings.add(
              start
                  + ". Check that the diseased have the code that the fit takes for them: 1, or the"
                  + " parameter diseased.");
        } else if (use == Use.COVARIATE
            && labels.size() > 2
            && !roles.formula().declaredFactors().contains(wanted.names().get(j))) {
          warnings.add(start + ", and is fitted as a number. Put it in factor().");
        }
      }
    }
    return warnings;
  }
}
