package io.robroc.spark;

import static io.robroc.io.output.Column.count;
import static io.robroc.io.output.Column.flag;
import static io.robroc.io.output.Column.number;
import static io.robroc.io.output.Column.numbers;
import static io.robroc.io.output.Column.text;
import static java.util.Objects.requireNonNull;

import io.robroc.inference.Study;
import io.robroc.io.output.Column;
import io.robroc.io.output.ColumnNames;
import io.robroc.io.output.PartWriter;
import io.robroc.io.output.Table;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.spark.intake.InputSchema;
import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that {@code fit} and {@code compare} write, and their columns. */
record FitTables(Map<FitTables.Kind, Table> tables, Study study) implements Serializable {
  private static final List<Column> COMPARED =
      numbers(
          "auc", "auc_against", "difference", "difference_lower", "difference_upper", "p_value");

  /** What a table's rows start with, after the cohort's key. */
  private enum Lead {
    NOTHING,
    ESTIMATOR,
    POINT,
    SUBJECT
  }

  /** Each table, with its own columns and those that a bootstrap adds. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  enum Kind {
    ROC(
        Lead.POINT,
        numbers("fpf", "tpf", "threshold", "fpf_all_rows", "tpf_all_rows"),
        bounds("tpf", "threshold")),
    SUMMARY(
        Lead.POINT,
        List.of(
            number("auc"),
            number("youden"),
            number("youden_threshold"),
            number("partial_auc"),
            flag("extrapolated"),
            number("youden_fpf_all_rows"),
            number("youden_tpf_all_rows")),
        bounds("auc", "youden", "youden_threshold", "partial_auc", "auc_band")),
    THRESHOLDS(
        Lead.POINT,
        numbers("tpf", "fpf", "threshold", "tpf_achieved", "fpf_all_rows", "tpf_all_rows"),
        bounds("fpf", "threshold")),
    ADJUSTED(Lead.ESTIMATOR, numbers("fpf", "tpf", "auc"), bounds("tpf", "auc")),
    COEFFICIENTS(
        Lead.ESTIMATOR,
        List.of(text("group"), text("term"), number("estimate")),
        bounds("estimate")),
    FITS(
        Lead.ESTIMATOR,
        List.of(
            text("group"),
            count("n"),
            number("scale"),
            number("cutoff"),
            count("rejected"),
            text("transform"),
            flag("converged"),
            count("iterations"),
            number("cutoff_low"),
            number("cutoff_high")),
        List.of(
            number("scale_lower"),
            number("scale_upper"),
            text("interval_method"),
            count("draws"),
            count("failed_draws"))),
    TESTS(Lead.ESTIMATOR, List.of(text("term"), number("statistic"), number("p_value")), List.of()),
    COMPARISON(Lead.POINT, COMPARED, List.of()),
    ADJUSTED_COMPARISON(
        Lead.ESTIMATOR, COMPARED, List.of(text("transform"), text("transform_against"))),
    OUTLIERS(Lead.SUBJECT, numbers("residual"), List.of()),
    PROBLEMS(Lead.NOTHING, List.of(text("severity"), text("code"), text("message")), List.of());

    private final Lead lead;
    private final List<Column> own;
    private final List<Column> resampled;

    Kind(Lead lead, List<Column> own, List<Column> resampled) {
      this.lead = lead;
      this.own = own;
      this.resampled = resampled;
    }
  }

  static FitTables of(InputSchema schema, Study study) {
    List<Column> estimator = List.of(text("estimator"));
    List<Column> row = List.of(text("group"), count("row"));
    ColumnNames names =
        new ColumnNames(
            Stream.concat(
                    Stream.of(estimator, row),
                    Stream.of(Kind.values()).flatMap(kind -> Stream.of(kind.own, kind.resampled)))
                .flatMap(List::stream)
                .toList());
    List<Column> keys = names.admit(schema.keys());
    List<Column> covariates =
        names.admit(
            schema.covariates().stream()
                .map(each -> each.isFactor() ? text(each.name()) : number(each.name()))
                .toList());
    List<Column> subject =
        names.admit(
            Stream.concat(
                    Stream.ofNullable(schema.id()),
                    Stream.of(number(study.analysis().formula().marker())))
                .toList());
    Map<Kind, Table> tables = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      List<List<Column>> lead =
          switch (kind.lead) {
            case NOTHING -> List.of();
            case ESTIMATOR -> List.of(estimator);
            case POINT -> List.of(estimator, covariates);
            case SUBJECT -> List.of(row, subject, covariates);
          };
      tables.put(
          kind,
          Table.of(
              Wording.label(kind),
              keys,
              lead.stream().flatMap(List::stream).toList(),
              kind.own,
              study.resampling() == null ? List.of() : kind.resampled));
    }
    return new FitTables(tables, study);
  }

  Table get(Kind kind) {
    return requireNonNull(tables.get(kind));
  }

  /** The tables that the study calls for. */
  List<Table> written() {
    return Stream.of(Kind.values())
        .filter(
            kind ->
                switch (kind) {
                  case THRESHOLDS -> study.analysis().tpfs().length > 0;
                  case TESTS -> study.resampling() != null;
                  case COMPARISON, ADJUSTED_COMPARISON -> study.against() != null;
                  default -> true;
                })
        .map(this::get)
        .toList();
  }

  void write(PartWriter writer, @Nullable Object[] key, Problem problem) throws IOException {
    writer.write(
        get(Kind.PROBLEMS),
        key,
        Wording.label(problem.severity()),
        problem.code(),
        problem.message());
  }

  private static List<Column> bounds(String... estimates) {
    return Stream.of(estimates)
        .flatMap(name -> Stream.of(number(name + "_lower"), number(name + "_upper")))
        .toList();
  }
}
