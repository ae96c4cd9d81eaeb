package io.robroc.table;

import io.robroc.analysis.Decision;
import io.robroc.calibration.Outside;
import io.robroc.calibration.Rate;
import io.robroc.calibration.Validation;
import io.robroc.calibration.Verification;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.inference.TwoByTwo;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables that {@code validate} writes. */
public final class ValidationTables {
  private final Table<Row> calibration =
      new Table<>("calibration", "estimator, stratum of the healthy and `--fpf`");
  private final Table<Row> performance = new Table<>("performance", "estimator and `--fpf`");
  private final Table<Fixed> accuracy =
      new Table<>(
          "accuracy",
          "estimator and `--threshold`, if given; counts need no model, so estimators agree");
  private final Table<FitTables.Notice> problems;
  private final Table<Verified> verification =
      new Table<>("verification", "estimator and stratum of the healthy, for reference limits");
  private final boolean hasThresholds;
  private final boolean ofLimits;

  private record Verified(List<String> key, Verification found, Outside outside) {}

  private record Fixed(List<String> key, Estimator estimator, TwoByTwo counts) {}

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
  public ValidationTables(Study study, List<Field> keys, Decision decision) {
    hasThresholds = decision.thresholds().length > 0;
    InputColumns input = InputColumns.admit(study, keys, List.of(), null);
    for (Table<Row> table : List.of(calibration, performance)) {
      input.addKeys(table, Row::key);
      table.text("estimator", "Its name", row -> row.found.estimator().name());
    }
    CurveTables.addRates(calibration, Row::healthy);
    String own = "With each row against its own threshold";
    String limits = "Limits at `--level`";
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
    performance.number(
        "auc_expected", "What the model expects `auc_local` to be", row -> row.found.expectedAuc());
    performance.text(
        "verdict",
        "`holds`, `cannot_tell` or `fails`, over all fractions",
        row -> Wording.label(row.found.outcome()));
    input.addKeys(accuracy, Fixed::key);
    addAccuracy(Statistic.of(study.analysis(), Statistic.Scope.THRESHOLD), limits);
    problems = FitTables.problemsOf(input);
    ofLimits = study.analysis().isReference();
    input.addKeys(verification, Verified::key);
    verification.text("estimator", "Its name", row -> row.found.estimator().name());
    LimitTables.addOutside(verification, Verified::outside);
    verification.text(
        "verdict",
        "`holds`, `cannot_tell` or `fails`, over all strata",
        row -> Wording.label(row.found.verdict().outcome()));
  }

  private void addAccuracy(List<Statistic> statistics, String limits) {
    accuracy.text("estimator", "Its name", row -> row.estimator.name());
    accuracy.number("threshold", CurveTables.AS_GIVEN, row -> row.counts.threshold());
    statistics.forEach(
        each ->
            accuracy.number(each.column(), each.meaning(), row -> row.counts.get(each).value()));
    Stream.of(Statistic.SENSITIVITY, Statistic.SPECIFICITY)
        .forEach(
            each ->
                accuracy.number(
                    each.column() + "_all_rows",
                    "The same, since no row is rejected",
                    row -> row.counts.get(each).value()));
    statistics.forEach(
        each -> accuracy.interval(each.column(), limits, row -> row.counts.get(each).bounds()));
    String counts = "The true and false positives and negatives, as rows, whatever their weights";
    accuracy.count("tp", counts, row -> row.counts.positive().diseased());
    accuracy.count("fp", counts, row -> row.counts.positive().healthy());
    accuracy.count("fn", counts, row -> row.counts.negative().diseased());
    accuracy.count("tn", counts, row -> row.counts.negative().healthy());
  }

  public List<Table<?>> all() {
    if (ofLimits) {
      return List.of(verification, problems);
    }
    return hasThresholds
        ? List.of(calibration, performance, accuracy, problems)
        : List.of(calibration, performance, problems);
  }

  public Table<FitTables.Notice> problems() {
    return problems;
  }

  public void write(List<String> key, Validation found, List<TwoByTwo> fixed, Table.Sink sink) {
    fixed.forEach(counts -> sink.write(accuracy, new Fixed(key, found.estimator(), counts)));
    // The rates of all rows come first.
    IntStream.range(0, found.healthy().size())
        .forEach(index -> sink.write(calibration, new Row(key, found, index)));
    IntStream.range(0, found.diseased().size())
        .forEach(index -> sink.write(performance, new Row(key, found, index)));
  }

  public void write(List<String> key, Verification found, Table.Sink sink) {
    found.strata().forEach(outside -> sink.write(verification, new Verified(key, found, outside)));
  }
}
