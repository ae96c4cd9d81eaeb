package io.robroc.spark.score;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Scorer;
import io.robroc.data.Block;
import io.robroc.data.Grouping;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.io.input.CellBatch;
import io.robroc.io.input.CellColumn;
import io.robroc.io.model.ModelHeader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Scores batches of the marker, the covariates and then the cohort's key. For one task. */
final class RowScorer {
  private final Scorers scorers;
  private final List<String> names;
  private final List<Covariate> covariates;

  RowScorer(Scorers shared) {
    scorers = shared.forTask();
    names = columns(shared.model().header());
    covariates = shared.model().header().covariates();
  }

  static List<String> columns(ModelHeader header) {
    Formula formula = header.analysis().formula();
    return Stream.of(List.of(formula.marker()), formula.columns(), header.by())
        .flatMap(List::stream)
        .toList();
  }

  Scorer.Result[] score(CellBatch batch) throws IOException {
    Scorer.Result[] results = new Scorer.Result[batch.size()];
    Block values = batch.encode(covariates);
    // Backwards, so that the first column with a fault has the last word.
    for (int j = names.size() - 1; j >= 0; j--) {
      if (j <= covariates.size()) {
        markUnreadable(j, j == 0 ? values.response() : values.columns()[j - 1], results);
      }
      Scorer.Result missing = new Scorer.Unscored("missing_value", names.get(j));
      batch.column(j).missing().stream().forEach(row -> results[row] = missing);
    }
    CellColumn.Coded keys = batch.keys(1 + covariates.size(), names.size());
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

  private void markUnreadable(int column, double[] values, Scorer.Result[] results) {
    boolean factor = column > 0 && covariates.get(column - 1).isFactor();
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        String code = Double.isNaN(values[row]) ? "not_a_number" : "infinite_value";
        results[row] =
            factor
                ? Scorer.Unscored.unseenLevel(names.get(column))
                : new Scorer.Unscored(code, names.get(column));
      }
    }
  }

  private Scorer.Result[] score(List<String> key, Block values) throws IOException {
    Optional<Scorer> scorer = scorers.of(scorers.model().ownKey(key));
    if (scorer.isEmpty()) {
      Scorer.Result[] results = new Scorer.Result[values.size()];
      Arrays.fill(
          results,
          new Scorer.Unscored("unseen_cohort", String.join(", ", scorers.model().header().by())));
      return results;
    }
    return scorer.get().score(values);
  }
}
