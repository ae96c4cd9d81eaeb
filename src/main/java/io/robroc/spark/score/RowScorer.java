package io.robroc.spark.score;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.io.input.Cells;
import io.robroc.io.model.ModelHeader;
import io.robroc.io.model.SavedModel;
import io.robroc.rows.Block;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores rows of cells: the marker, the covariates and then the cohort's key. For one task. */
final class RowScorer {
  private final SavedModel model;
  private final Scoring.Choice choice;
  private final List<String> names;
  private final List<Covariate> covariates;
  private final List<Map<String, Integer>> levels = new ArrayList<>();
  private final Map<List<String>, Scorer> scorers = new HashMap<>();
  private Map<List<String>, CohortModel> cohorts = Map.of();

  RowScorer(SavedModel model, Scoring.Choice choice) {
    this.model = model;
    this.choice = choice;
    names = columns(model.header());
    covariates = model.header().covariates();
    for (Covariate covariate : covariates) {
      Map<String, Integer> indices = new HashMap<>();
      covariate.levels().forEach(level -> indices.put(level, indices.size()));
      levels.add(indices);
    }
  }

  static List<String> columns(ModelHeader header) {
    Formula formula = header.analysis().formula();
    return Stream.of(List.of(formula.marker()), formula.columns(), header.by())
        .flatMap(List::stream)
        .toList();
  }

  /** The cohort of a row; a missing cell reads as empty, which no fitted key is. */
  static List<String> key(ModelHeader header, @Nullable Object[] cells) {
    return Arrays.stream(cells, 1 + header.covariates().size(), cells.length)
        .map(cell -> cell == null ? "" : Cells.text(cell))
        .toList();
  }

  Scorer.Result[] score(List<@Nullable Object[]> rows) throws IOException {
    Scorer.Result[] results = new Scorer.Result[rows.size()];
    double[][] values = new double[1 + covariates.size()][rows.size()];
    Map<List<String>, IntStream.Builder> members = new LinkedHashMap<>();
    for (int i = 0; i < results.length; i++) {
      Optional<Scorer.Unscored> fault = encode(rows.get(i), values, i);
      if (fault.isPresent()) {
        results[i] = fault.get();
      } else {
        members
            .computeIfAbsent(
                model.header().by().isEmpty() ? List.of() : key(model.header(), rows.get(i)),
                key -> IntStream.builder())
            .add(i);
      }
    }
    Block block = new Block(values[0], Arrays.copyOfRange(values, 1, values.length));
    for (Map.Entry<List<String>, IntStream.Builder> cohort : members.entrySet()) {
      int[] own = cohort.getValue().build().toArray();
      Scorer.Result[] scores = score(cohort.getKey(), block.select(own));
      for (int k = 0; k < own.length; k++) {
        results[own[k]] = scores[k];
      }
    }
    return results;
  }

  private Scorer.Result[] score(List<String> key, Block values) throws IOException {
    Integer shelf = model.shelfOfKey().get(key);
    if (shelf == null) {
      Scorer.Result[] results = new Scorer.Result[values.size()];
      Arrays.fill(
          results, new Scorer.Unscored("unseen_cohort", String.join(", ", model.header().by())));
      return results;
    }
    if (!cohorts.containsKey(key)) {
      scorers.clear();
      cohorts = model.shelves().get(shelf).load();
    }
    return scorers
        .computeIfAbsent(
            key,
            unused ->
                new Scorer(requireNonNull(cohorts.get(key)), choice.estimator(), choice.fpf()))
        .score(values);
  }

  private Optional<Scorer.Unscored> encode(@Nullable Object[] cells, double[][] values, int row) {
    for (int j = 0; j < cells.length; j++) {
      Object cell = cells[j];
      if (cell == null) {
        return fault("missing_value", j);
      }
      if (j >= values.length) {
        continue;
      }
      if (j > 0 && covariates.get(j - 1).isFactor()) {
        Integer level = levels.get(j - 1).get(Cells.text(cell));
        if (level == null) {
          return fault("unseen_level", j);
        }
        values[j][row] = level;
      } else {
        values[j][row] = Cells.number(cell).orElse(Double.NaN);
        if (!Double.isFinite(values[j][row])) {
          return fault(Double.isNaN(values[j][row]) ? "not_a_number" : "infinite_value", j);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Scorer.Unscored> fault(String code, int column) {
    return Optional.of(new Scorer.Unscored(code, names.get(column)));
  }
}
