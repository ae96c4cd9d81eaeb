package io.robroc.spark.ml;

import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/** What a stage does with rows that it cannot use. */
enum InvalidRows {
  KEEP,
  SKIP,
  ERROR;

  static final Setting<InvalidRows> SETTING =
      new SettingGroup()
          .choice(
              "handle-invalid",
              "WAY",
              "For a row without a score: keep it with its problem, skip it, or error, which also"
                  + " fails a fit that would leave out rows.",
              KEEP);

  Dataset<Row> apply(Dataset<Row> scores) {
    Column problem = functions.col("problem");
    Column failure =
        functions.raise_error(
            functions.concat(
                functions.lit("robroc has no score for a row ("),
                problem,
                functions.lit("). Mend it, or set handleInvalid to skip or keep.")));
    return switch (this) {
      case KEEP -> scores;
      case SKIP -> scores.filter(problem.isNull());
      case ERROR ->
          scores.filter(
              functions
                  .when(problem.isNull(), true)
                  .otherwise(failure.cast(DataTypes.BooleanType)));
    };
  }
}
