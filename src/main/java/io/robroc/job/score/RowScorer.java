package io.robroc.job.score;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Scorer;
import io.robroc.data.Block;
import io.robroc.data.Grouping;
import io.robroc.formula.Covariate;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.CellColumn;
import io.robroc.io.input.WantedColumns;
import io.robroc.io.input.WantedColumns.Use;
import io.robroc.io.input.WantedColumns.Wanted;
import io.robroc.io.model.SavedModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores batches of the columns that a model needs. For one task. */
public final class RowScorer {
  private final Scorers scorers;
  private final WantedColumns wanted;
  private final List<String> names;
  private final List<Covariate> covariates;

  public RowScorer(Scorers shared) {
    scorers = shared.forTask();
    wanted = shared.model().header().wanted();
    names = wanted.names();
    covariates = shared.model().header().covariates();
  }

  /** The shelf of each row's cohort; the first for a row that has none. */
  public IntStream shelves(CellBatch batch) {
    SavedModel model = scorers.model();
    double[] shelves =
        batch
            .keys(wanted)
            .map(key -> model.shelfOfKey().getOrDefault(model.ownKey(CellBatch.key(key)), 0));
    return Arrays.stream(shelves).mapToInt(shelf -> Double.isNaN(shelf) ? 0 : (int) shelf);
  }

  public Scorer.Result[] score(CellBatch batch) {
    Scorer.Result[] results = new Scorer.Result[batch.size()];
    Block values = batch.encode(wanted, covariates);
    // Backwards, so that the first column with a fault has the last word.
    for (int j = names.size() - 1; j >= 0; j--) {
      markUnreadable(wanted.columns().get(j), values, results);
      Scorer.Result missing = new Scorer.Unscored("missing_value", names.get(j));
      batch.column(j).missing().stream().forEach(row -> results[row] = missing);
    }
    for (int j : wanted.indices(Use.DENOMINATOR)) {
      // Its gap has made the ratio no number too.
      batch.column(j).missing().stream()
          .forEach(row -> results[row] = new Scorer.Unscored("missing_value", names.get(j)));
    }
    CellColumn.Coded keys = batch.keys(wanted);
    int faulty = keys.cells().length;
    int[][] members =
        Grouping.of(
            results.length, faulty + 1, row -> results[row] == null ? keys.codes()[row] : faulty);
    // In the order of the rows, which have been sorted by shelf.
    for (int[] own :
        Stream.of(members)
            .limit(faulty)
            .filter(rows -> rows.length > 0)
            .sorted(Comparator.comparingInt(rows -> rows[0]))
            .toList()) {
      Scorer.Result[] scores =
          score(
              CellBatch.key(requireNonNull(keys.cell(own[0]))),
              own.length == results.length ? values : values.select(own));
      for (int k = 0; k < own.length; k++) {
        results[own[k]] = scores[k];
      }
    }
    return results;
  }

  private void markUnreadable(Wanted column, Block block, Scorer.Result[] results) {
    if (column.use() == Use.COHORT || column.use() == Use.DENOMINATOR) {
      return;
    }
    int covariate = covariates.stream().map(Covariate::name).toList().indexOf(column.name());
    boolean factor = column.use() == Use.COVARIATE && covariates.get(covariate).isFactor();
    double[] values = column.use() == Use.MARKER ? block.response() : block.columns()[covariate];
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        String code = Double.isNaN(values[row]) ? "not_a_number" : "infinite_value";
        results[row] =
            factor
                ? Scorer.Unscored.unseenLevel(column.name())
                : new Scorer.Unscored(code, column.name());
      }
    }
  }

  private Scorer.Result[] score(List<String> key, Block values) {
    Optional<Scorer> scorer = scorers.of(scorers.model().ownKey(key));
    if (scorer.isEmpty()) {
      Scorer.Result[] results = new Scorer.Result[values.size()];
      SavedModel model = scorers.model();
      Arrays.fill(
          results,
          model.shelfOfKey().containsKey(model.ownKey(key))
              ? new Scorer.Unscored("no_fit", "--auto chose another estimator")
              : new Scorer.Unscored("unseen_cohort", String.join(", ", model.header().by())));
      return results;
    }
    return scorer.get().score(values);
  }
}
