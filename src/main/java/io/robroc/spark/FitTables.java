package io.robroc.spark;

import static io.robroc.io.output.Column.count;
import static io.robroc.io.output.Column.flag;
import static io.robroc.io.output.Column.number;
import static io.robroc.io.output.Column.numbers;
import static io.robroc.io.output.Column.text;

import io.robroc.analysis.Analysis;
import io.robroc.io.output.Column;
import io.robroc.io.output.ColumnNames;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Table;
import io.robroc.problem.Problem;
import io.robroc.spark.intake.Schema;
import io.robroc.text.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of the tables that {@code fit} writes. */
record FitTables(
    Table roc,
    Table summary,
    Table thresholds,
    Table adjusted,
    Table coefficients,
    Table fits,
    Table outliers,
    Table problems)
    implements Serializable {

  private static final List<Column> ESTIMATOR = List.of(text("estimator"));
  private static final List<Column> ROC =
      numbers("fpf", "tpf", "threshold", "fpf_all_rows", "tpf_all_rows");
  private static final List<Column> SUMMARY =
      List.of(
          number("auc"),
          number("youden"),
          number("youden_threshold"),
          number("partial_auc"),
          flag("extrapolated"),
          number("youden_fpf_all_rows"),
          number("youden_tpf_all_rows"));
  private static final List<Column> THRESHOLDS =
      numbers("tpf", "fpf", "threshold", "tpf_achieved", "fpf_all_rows", "tpf_all_rows");
  private static final List<Column> ADJUSTED = numbers("fpf", "tpf", "auc");
  private static final List<Column> COEFFICIENTS =
      List.of(text("group"), text("term"), number("estimate"));
  private static final List<Column> FITS =
      List.of(
          text("group"),
          count("n"),
          number("scale"),
          number("cutoff"),
          count("rejected"),
          text("transform"),
          flag("converged"),
          count("iterations"));
  private static final List<Column> OUTLIER = List.of(text("group"), count("row"));
  private static final List<Column> RESIDUAL = numbers("residual");
  private static final List<Column> PROBLEMS =
      List.of(text("severity"), text("code"), text("message"));

  static FitTables of(Schema schema, String marker) {
    ColumnNames names =
        new ColumnNames(
            join(
                List.of(
                    ESTIMATOR,
                    ROC,
                    SUMMARY,
                    THRESHOLDS,
                    COEFFICIENTS,
                    FITS,
                    OUTLIER,
                    RESIDUAL,
                    PROBLEMS)));
    List<Column> keys = names.admit(schema.keys());
    List<Column> covariates =
        names.admit(
            schema.covariates().stream()
                .map(each -> each.isFactor() ? text(each.name()) : number(each.name()))
                .toList());
    List<Column> subject =
        names.admit(
            Stream.concat(Stream.ofNullable(schema.id()), Stream.of(number(marker))).toList());
    List<Column> fit = join(List.of(keys, ESTIMATOR));
    List<Column> point = join(List.of(fit, covariates));
    return new FitTables(
        Table.of("roc", point, ROC),
        Table.of("summary", point, SUMMARY),
        Table.of("thresholds", point, THRESHOLDS),
        Table.of("adjusted", fit, ADJUSTED),
        Table.of("coefficients", fit, COEFFICIENTS),
        Table.of("fits", fit, FITS),
        Table.of("outliers", keys, OUTLIER, subject, covariates, RESIDUAL),
        Table.of("problems", keys, PROBLEMS));
  }

  /** The tables that an analysis calls for. */
  List<Table> written(Analysis analysis) {
    return Stream.of(roc, summary, thresholds, adjusted, coefficients, fits, outliers, problems)
        .filter(table -> !table.equals(thresholds) || analysis.tpfs().length > 0)
        .toList();
  }

  void write(PartWriter writer, @Nullable Object[] key, Problem problem) throws IOException {
    writer.write(
        problems, key, Wording.label(problem.severity()), problem.code(), problem.message());
  }

  private static List<Column> join(List<List<Column>> groups) {
    return groups.stream().flatMap(List::stream).toList();
  }
}
