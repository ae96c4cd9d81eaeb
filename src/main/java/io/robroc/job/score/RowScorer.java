package io.robroc.job.score;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Scorer;
import io.robroc.data.Block;
import io.robroc.data.Grouping;
import io.robroc.data.Role;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.io.Cursor;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.io.input.cells.WantedColumns.Wanted;
import io.robroc.io.model.SavedModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scores batches of the columns that a model needs. For one task. */
public final class RowScorer {
  private final Scorers scorers;
  private final WantedColumns wanted;
  private final List<String> names;
  private final List<Covariate> covariates;
  private final boolean takesLimits;

  public RowScorer(Scorers shared) {
    scorers = shared.forTask();
    wanted = shared.model().header().wanted();
    names = wanted.names();
    covariates = shared.model().header().covariates();
    Analysis analysis = shared.model().header().analysis();
    takesLimits =
        wanted.indices(Use.PANEL, Use.DENOMINATOR).length == 0
            && (analysis.isAuto()
                || analysis.estimators().stream().anyMatch(Estimator.Trait.RANKS_ONLY));
  }

  /** The shelf of each row's cohort; the first for a row that has none. */
  public IntStream shelves(CellBatch batch) {
    double[] shelves = batch.keys(wanted).map(key -> shelf(CellBatch.key(key)));
    return Arrays.stream(shelves).mapToInt(shelf -> Double.isNaN(shelf) ? 0 : (int) shelf);
  }

  public Scorer.Result[] score(CellBatch batch) {
    Window window = new Window();
    window.add(batch);
    return window.score(true).get(0, batch.size());
  }

  /**
   * Scores so many rows at a time, or a batch more, and loads each shelf once for them. It gives
   * each batch's results.
   */
  Cursor<Scorer.Result[]> score(Cursor<CellBatch> batches, long rowsAtATime) {
    Deque<Supplier<Scorer.Result[]>> ready = new ArrayDeque<>();
    Cursor<Scorer.Result[]> scored =
        () -> {
          if (ready.isEmpty()) {
            Window window = new Window();
            for (CellBatch batch = batches.next();
                batch != null;
                batch = window.rows < rowsAtATime ? batches.next() : null) {
              window.add(batch);
            }
            if (window.rows == 0) {
              return null;
            }
            PackedResults all = window.score(!scorers.model().isShelved());
            int passed = 0;
            for (int[] batch : window.cohorts) {
              int from = passed;
              ready.add(() -> all.get(from, batch.length));
              passed += batch.length;
            }
          }
          return ready.remove().get();
        };
    return scored.closing(batches);
  }

  /** Rows that are scored together, cohort by cohort. */
  private final class Window {
    private static final int NONE = 0;

    private final List<Block> values = new ArrayList<>();
    private final List<Scorer.Result[]> faults = new ArrayList<>();

    /** For each batch, the number of each row's cohort, from 1. */
    private final List<int[]> cohorts = new ArrayList<>();

    private final Map<List<String>, Integer> numbers = new HashMap<>();
    private int rows;

    void add(CellBatch batch) {
      Block own = batch.encode(wanted, covariates);
      if (takesLimits) {
        own = own.with(Role.STATED_MARKER, batch.column(wanted.index(Use.MARKER)).stated());
      }
      Scorer.Result[] found = faults(batch, own);
      CellColumn.Coded keys = batch.keys(wanted);
      int[] byCode = new int[keys.cells().length];
      int[] byRow = new int[found.length];
      for (int row = 0; row < byRow.length; row++) {
        int code = keys.codes()[row];
        if (found[row] == null && byCode[code] == NONE) {
          byCode[code] =
              numbers.computeIfAbsent(
                  CellBatch.key(requireNonNull(keys.cells()[code])), key -> numbers.size() + 1);
        }
        byRow[row] = found[row] == null ? byCode[code] : NONE;
      }
      values.add(own);
      faults.add(found);
      cohorts.add(byRow);
      rows += byRow.length;
    }

    /** With {@code again}, the next window will want the same scorers. */
    PackedResults score(boolean again) {
      Block all = values.size() == 1 ? values.get(0) : Block.join(values);
      values.clear();
      PackedResults results = new PackedResults(rows);
      int[] cohortOfRow = new int[rows];
      for (int k = 0, from = 0; k < cohorts.size(); from += cohorts.get(k++).length) {
        Scorer.Result[] found = faults.get(k);
        for (int row = 0; row < found.length; row++) {
          if (found[row] != null) {
            results.set(from + row, found[row]);
          }
        }
        System.arraycopy(cohorts.get(k), 0, cohortOfRow, from, cohorts.get(k).length);
      }
      int[][] members = Grouping.of(rows, numbers.size() + 1, row -> cohortOfRow[row]);
      Map<Integer, List<List<String>>> byShelf =
          numbers.keySet().stream()
              .collect(
                  Collectors.groupingBy(RowScorer.this::shelf, TreeMap::new, Collectors.toList()));
      for (List<String> key : byShelf.values().stream().flatMap(List::stream).toList()) {
        int[] own = members[requireNonNull(numbers.get(key))];
        Scorer.Result[] scores =
            RowScorer.this.score(key, own.length == rows ? all : all.select(own), again);
        for (int k = 0; k < own.length; k++) {
          results.set(own[k], scores[k]);
        }
      }
      return results;
    }
  }

  private int shelf(List<String> key) {
    return scorers.model().shelfOfKey().getOrDefault(scorers.model().ownKey(key), 0);
  }

  /** Null for the rows that can be scored. */
  private Scorer.Result[] faults(CellBatch batch, Block values) {
    Scorer.Result[] results = new Scorer.Result[batch.size()];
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
    return results;
  }

  private void markUnreadable(Wanted column, Block block, Scorer.Result[] results) {
    if (column.use() == Use.COHORT || column.use() == Use.DENOMINATOR) {
      return;
    }
    int covariate = covariates.stream().map(Covariate::name).toList().indexOf(column.name());
    boolean factor = column.use() == Use.COVARIATE && covariates.get(covariate).isFactor();
    double[] values =
        column.use() == Use.MARKER
            ? block.response()
            : block
                .columns()[
                column.use() == Use.PANEL
                    ? covariates.size() + names.indexOf(column.name())
                    : covariate];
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

  private Scorer.Result[] score(List<String> key, Block values, boolean again) {
    Optional<Scorer> scorer = scorers.of(scorers.model().ownKey(key), again);
    if (scorer.isEmpty()) {
      Scorer.Result[] results = new Scorer.Result[values.size()];
      SavedModel model = scorers.model();
      Arrays.fill(
          results,
          model.shelfOfKey().containsKey(model.ownKey(key))
              ? new Scorer.Unscored("no_fit", "--auto chose another estimator")
              : new Scorer.Unscored(
                  model.failedOn(key) ? "unfitted_cohort" : "unseen_cohort",
                  String.join(", ", model.header().by())));
      return results;
    }
    return scorer.get().score(values);
  }
}
