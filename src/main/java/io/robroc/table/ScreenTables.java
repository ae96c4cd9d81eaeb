package io.robroc.table;

import io.robroc.inference.Study;
import io.robroc.markers.Ranked;
import io.robroc.markers.Screening;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables that {@code screen} writes. */
public final class ScreenTables {
  private final Table<Row> markers = new Table<>("markers", "estimator and marker");
  private final Table<Notice> problems =
      new Table<>("problems", "kind of warning, or marker not fitted");

  /** A marker in the cohort with some key. */
  public record Row(List<String> key, Ranked ranked) {}

  /** A problem of one marker; or of the whole run, with no key and no marker. */
  public record Notice(List<String> key, @Nullable String marker, Problem problem) {}

  /** For an input with these {@code --by} columns. */
  public ScreenTables(Study study, List<Field> keys) {
    InputColumns input = InputColumns.admit(study, keys, List.of(), null);
    Function<Row, Screening.Finding> found = row -> row.ranked.finding();
    String counts = "Its rows with a value, the rejected ones too";
    input.addKeys(markers, Row::key);
    markers.text(
        "estimator",
        "Its name. With `--auto` it is the marker's own",
        row -> found.apply(row).estimator().name());
    markers.text("marker", "Its name", row -> row.ranked.marker());
    markers.count("rank", "By `p_value`, from 1", row -> (long) row.ranked.rank());
    markers.text(
        "direction",
        "`higher` or `lower` in disease",
        row -> Wording.label(row.ranked.direction()));
    addModel(markers, row -> found.apply(row).scale(), row -> found.apply(row).terms());
    markers.count("n_healthy", counts, row -> found.apply(row).rows().healthy());
    markers.count("n_diseased", counts, row -> found.apply(row).rows().diseased());
    markers.count(
        "rejected",
        "The rows of both groups that have no weight",
        row -> found.apply(row).rejected());
    markers.number(
        "auc",
        "Adjusted, for a marker that rises in disease; so it is below 0.5 for one that falls",
        row -> found.apply(row).auc().value());
    markers.interval("auc", "Its confidence limits", row -> found.apply(row).auc().bounds());
    markers.number(
        "auc_unadjusted",
        "Of all its values, without covariates",
        row -> found.apply(row).unadjusted());
    markers.number(
        "p_value",
        "Of the test that it tells nothing beside the covariates",
        row -> found.apply(row).pValue());
    markers.number(
        "q_value",
        "The least false discovery rate at which it is found, within its cohort",
        row -> row.ranked.qValue());
    markers.text(
        "warnings",
        "The codes of its own warnings",
        row -> row.ranked.warnings().isEmpty() ? null : String.join(",", row.ranked.warnings()));
    input.addKeys(problems, Notice::key);
    problems.text("marker", "Null where it concerns the whole run", Notice::marker);
    FitTables.addProblem(problems, Notice::problem);
  }

  /** The columns that say how a marker was fitted. */
  static <R> void addModel(
      Table<R> table, Function<R, MarkerScale> scale, Function<R, String> terms) {
    table.text("transform", "That of its own fit", row -> scale.apply(row).transform().label());
    table.number(
        "marker_shift", "Added to it before the transform", row -> scale.apply(row).shift());
    table.text("formula", "The right side of its own fit", terms::apply);
  }

  public Table<Row> markers() {
    return markers;
  }

  public Table<Notice> problems() {
    return problems;
  }

  public List<Table<?>> all() {
    return List.of(markers, problems);
  }
}
