package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Vectors;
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
  private final double[] fpfs;
  private final long[] sizes;
  private final double[] squaredWeights;

  /**
   * For each stratum and lot, the weight of the rows that pass none of the thresholds, one of them,
   * and so on.
   */
  private final double[][][] counts;

  FlagCounts(
      CohortModel model, Estimator estimator, Strata strata, double[] fpfs, boolean clustered) {
    this.fpfs = fpfs;
    sizes = new long[strata.labels().size()];
    squaredWeights = new double[sizes.length];
    this.model = model;
    this.estimator = estimator;
    this.strata = strata;
    counts = new double[strata.labels().size()][clustered ? LOTS : 1][fpfs.length + 1];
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
    Placements placements = model.fit(estimator).place(scale.apply(rows), fpfs);
    double[] weights = rows.weights();
    double[] subjects = counts[0].length == 1 ? new double[rows.size()] : rows.get(Role.SUBJECT);
    for (int row = 0; row < rows.size(); row++) {
      if (placements.isDefined(row)) {
        // A marker that is too low for the transform lies below every threshold.
        int passed =
            scale.accepts(rows.response()[row])
                ? passed(placements, row)
                : scale.direction() == Direction.LOWER ? fpfs.length : 0;
        int lot = (int) (subjects[row] * LOTS);
        double weight = weights[row];
        count(0, lot, passed, weight);
        for (int j = 0; j < rows.width(); j++) {
          if (design.uses(j)) {
            count(strata.of(j, rows.columns()[j][row]), lot, passed, weight);
          }
        }
      }
    }
  }

  private void count(int stratum, int lot, int passed, double weight) {
    counts[stratum][lot][passed] += weight;
    sizes[stratum]++;
    squaredWeights[stratum] += weight * weight;
  }

  private int passed(Placements placements, int row) {
    int passed = 0;
    while (passed < fpfs.length && placements.isPositive(row, fpfs.length - 1 - passed)) {
      passed++;
    }
    return passed;
  }

  @Override
  public void merge(FlagCounts other) {
    for (int stratum = 0; stratum < counts.length; stratum++) {
      for (int lot = 0; lot < counts[stratum].length; lot++) {
        Vectors.addTo(counts[stratum][lot], 1, other.counts[stratum][lot]);
      }
      sizes[stratum] += other.sizes[stratum];
      squaredWeights[stratum] += other.squaredWeights[stratum];
    }
  }

  /** Of each stratum that has rows, at each fraction. */
  List<Rate> rates(List<String> labels) {
    List<Rate> rates = new ArrayList<>();
    for (int stratum = 0; stratum < counts.length; stratum++) {
      double[] weights = passing(stratum, 0);
      for (int k = 0; k < fpfs.length && sizes[stratum] > 0; k++) {
        rates.add(
            Rate.of(
                labels.get(stratum),
                fpfs[k],
                sizes[stratum],
                squaredWeights[stratum],
                weights,
                passing(stratum, fpfs.length - k)));
      }
    }
    return rates;
  }

  /** In each lot, the weight of the rows that pass at least so many thresholds. */
  private double[] passing(int stratum, int least) {
    return Stream.of(counts[stratum])
        .mapToDouble(lot -> Arrays.stream(lot, least, lot.length).sum())
        .toArray();
  }
}
