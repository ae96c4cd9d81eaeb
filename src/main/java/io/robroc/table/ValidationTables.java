package io.robroc.table;

import io.robroc.calibration.Rate;
import io.robroc.calibration.Validation;
import io.robroc.inference.Study;
import java.util.List;
import java.util.stream.IntStream;

/** The tables that {@code validate} writes. */
public final class ValidationTables {
  private final Table<Row> calibration =
      new Table<>("calibration", "estimator, stratum of the healthy and `--fpf`");
  private final Table<Row> performance = new Table<>("performance", "estimator and `--fpf`");
  private final Table<FitTables.Notice> problems;

  /** The index is that of a rate. */
  private record Row(List<String> key, Validation found, int index) {
    Rate healthy() {
      return found.healthy().get(index);
    }

    Rate diseased() {
      return found.diseased().get(index);
    }
  }

  /** For an input with these {@code --by} columns. */
  public ValidationTables(Study study, List<Field> keys) {
    InputColumns input = InputColumns.admit(study, keys, List.of(), null);
    for (Table<Row> table : List.of(calibration, performance)) {
      input.addKeys(table, Row::key);
      table.text("estimator", "Its name", row -> row.found.estimator().name());
    }
    CurveTables.addRates(calibration, Row::healthy);
    String own = "With each row against its own threshold";
    String limits = "Limits at `--level`: Wilson's for a share, and on the logit scale for an AUC";
    performance.number("fpf", "The nominal false positive fraction", row -> row.healthy().fpf());
    performance.number("sensitivity", own, row -> row.diseased().flagged());
    performance.number("specificity", own, row -> 1 - row.healthy().flagged());
    performance.number(
        "auc",
        "1 less the mean placement of the diseased among the model's healthy. A shifted assay moves"
            + " it",
        row -> row.found.auc().value());
    performance.number(
        "auc_local",
        "The chance that a diseased row is placed beyond a healthy one of this input",
        row -> row.found.localAuc().value());
    performance.count("n_healthy", "The rows that were scored", row -> row.healthy().rows());
    performance.count("n_diseased", "The rows that were scored", row -> row.diseased().rows());
    performance.interval("sensitivity", limits, row -> row.diseased().bounds());
    performance.interval("specificity", limits, row -> row.healthy().bounds().complement());
    performance.interval("auc", limits, row -> row.found.auc().bounds());
    performance.interval("auc_local", limits, row -> row.found.localAuc().bounds());
    problems = FitTables.problemsOf(input);
  }

  public List<Table<?>> all() {
    return List.of(calibration, performance, problems);
  }

  public Table<FitTables.Notice> problems() {
    return problems;
  }

  public void write(List<String> key, Validation found, Table.Sink sink) {
    // The rates of all rows come first.
    IntStream.range(0, found.healthy().size())
        .forEach(index -> sink.write(calibration, new Row(key, found, index)));
    IntStream.range(0, found.diseased().size())
        .forEach(index -> sink.write(performance, new Row(key, found, index)));
  }
}
