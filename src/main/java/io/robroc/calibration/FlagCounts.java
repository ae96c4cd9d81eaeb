package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Design;
import io.robroc.roc.Direction;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Placements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Counts the healthy rows that one estimator's thresholds flag, in each stratum. */
final class FlagCounts implements Accumulator<FlagCounts> {
  /**
   * Subjects are dealt at random to so many lots, whose rates show how alike the rows of a subject
   * are.
   */
  private static final int LOTS = 64;

  private final transient CohortModel model;
  private final Estimator estimator;
  private final transient Strata strata;

  /**
   * For each stratum and lot, the rows that pass none of the thresholds, one of them, and so on.
   */
  private final long[][][] counts;

  FlagCounts(CohortModel model, Estimator estimator, Strata strata, boolean clustered) {
    this.model = model;
    this.estimator = estimator;
    this.strata = strata;
    counts = new long[strata.labels().size()][clustered ? LOTS : 1][Calibration.FPFS.length + 1];
  }

  /**
   * Takes markers in their own units. A row that the model cannot place, as at a level that it
   * lacks, is not counted.
   */
  @Override
  public void add(Block all) {
    Design design = model.healthy().design();
    MarkerScale scale = model.analysis().scale();
    Block rows = all.filter(row -> design.covers(all, row));
    Placements placements = model.fit(estimator).place(scale.apply(rows), Calibration.FPFS);
    double[] subjects = counts[0].length == 1 ? new double[rows.size()] : rows.get(Role.SUBJECT);
    for (int row = 0; row < rows.size(); row++) {
      if (placements.isDefined(row)) {
        // A marker that is too low for the transform lies below every threshold.
        int passed =
            scale.accepts(rows.response()[row])
                ? passed(placements, row)
                : scale.direction() == Direction.LOWER ? Calibration.FPFS.length : 0;
        int lot = (int) (subjects[row] * LOTS);
        counts[0][lot][passed]++;
        for (int j = 0; j < rows.width(); j++) {
          counts[strata.of(j, rows.columns()[j][row])][lot][passed]++;
        }
      }
    }
  }

  private static int passed(Placements placements, int row) {
    int passed = 0;
    while (passed < Calibration.FPFS.length
        && placements.isPositive(row, Calibration.FPFS.length - 1 - passed)) {
      passed++;
    }
    return passed;
  }

  @Override
  public void merge(FlagCounts other) {
    for (int stratum = 0; stratum < counts.length; stratum++) {
      for (int lot = 0; lot < counts[stratum].length; lot++) {
        long[] own = counts[stratum][lot];
        long[] more = other.counts[stratum][lot];
        Arrays.setAll(own, passed -> own[passed] + more[passed]);
      }
    }
  }

  /** Of each stratum that has rows, at each fraction. */
  List<Rate> rates(List<String> labels) {
    List<Rate> rates = new ArrayList<>();
    for (int stratum = 0; stratum < counts.length; stratum++) {
      long[] rows = passing(stratum, 0);
      for (int k = 0; k < Calibration.FPFS.length && Arrays.stream(rows).sum() > 0; k++) {
        rates.add(
            Rate.of(
                labels.get(stratum),
                Calibration.FPFS[k],
                rows,
                passing(stratum, Calibration.FPFS.length - k)));
      }
    }
    return rates;
  }

  /** In each lot, the rows that pass at least so many thresholds. */
  private long[] passing(int stratum, int least) {
    return Stream.of(counts[stratum])
        .mapToLong(lot -> Arrays.stream(lot, least, lot.length).sum())
        .toArray();
  }
}
