package io.robroc.calibration;

import io.robroc.analysis.Centiles;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Design;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Placements;
import io.robroc.sampling.DesignMean;
import io.robroc.sampling.Freedom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the healthy rows that one estimator's thresholds flag, in each stratum. */
final class FlagCounts implements Accumulator<FlagCounts> {

  private final transient CohortModel model;
  private final Estimator estimator;
  private final transient Strata strata;
  private final double[] fpfs;
  private final boolean clustered;

  /** Of reference limits. Rows are then counted by their side. */
  private final @Nullable Centiles centiles;

  /** For each stratum, the rows that pass none of the thresholds, one of them, and so on. */
  private final DesignMean[][] counts;

  FlagCounts(
      CohortModel model, Estimator estimator, Strata strata, double[] fpfs, boolean clustered) {
    this.model = model;
    this.estimator = estimator;
    this.strata = strata;
    centiles = model.analysis().isReference() ? model.analysis().centiles() : null;
    this.fpfs = centiles == null ? fpfs : centiles.fpfs();
    this.clustered = clustered;
    counts =
        new DesignMean[strata.labels().size()]
            [centiles == null ? fpfs.length + 1 : Centiles.Side.values().length];
    Stream.of(counts)
        .forEach(stratum -> Arrays.setAll(stratum, passed -> new DesignMean(clustered)));
  }

  static FlagCounts of(
      CohortModel model, Estimator estimator, Strata strata, double[] fpfs, Rows rows) {
    boolean clustered = rows.has(Role.SUBJECT);
    return rows.fold(() -> new FlagCounts(model, estimator, strata, fpfs, clustered));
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
    double[] subjects = DesignMean.subjects(rows);
    for (int row = 0; row < rows.size(); row++) {
      if (placements.isDefined(row)) {
        int passed = passed(placements, row);
        counts[0][passed].add(subjects[row], weights[row], 1);
        for (int j = 0; j < rows.width(); j++) {
          if (design.uses(j)) {
            counts[strata.of(j, rows.columns()[j][row])][passed].add(
                subjects[row], weights[row], 1);
          }
        }
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The counts are never stored.
  private static int place(Centiles.Side side) {
    return side.ordinal();
  }

  private int passed(Placements placements, int row) {
    if (centiles != null) {
      return place(centiles.side(placements, row));
    }
    int passed = 0;
    while (passed < fpfs.length && placements.isPositive(row, fpfs.length - 1 - passed)) {
      passed++;
    }
    return passed;
  }

  @Override
  public void merge(FlagCounts other) {
    for (int stratum = 0; stratum < counts.length; stratum++) {
      for (int passed = 0; passed < counts[stratum].length; passed++) {
        counts[stratum][passed].add(other.counts[stratum][passed], 1);
      }
    }
  }

  /** Of each stratum that has rows, at each fraction; none for reference limits. */
  List<Rate> rates(List<String> labels, Freedom freedom, double level) {
    List<Rate> rates = new ArrayList<>();
    for (int stratum = 0; stratum < counts.length && centiles == null; stratum++) {
      for (int k = 0; k < fpfs.length; k++) {
        int least = fpfs.length - k;
        DesignMean flags = share(stratum, passed -> passed >= least);
        if (flags.rows() > 0) {
          rates.add(Rate.of(labels.get(stratum), fpfs[k], flags, freedom, level));
        }
      }
    }
    return rates;
  }

  /** Of each stratum that has rows; none but for reference limits. */
  List<Outside> outside(List<String> labels, Freedom freedom, double level) {
    Centiles limits = centiles;
    if (limits == null) {
      return List.of();
    }
    return IntStream.range(0, counts.length)
        .filter(stratum -> share(stratum, any -> true).rows() > 0)
        .mapToObj(
            stratum -> {
              Function<List<Centiles.Side>, Rate> of =
                  sides ->
                      Rate.of(
                          labels.get(stratum),
                          sides.stream().mapToDouble(limits::share).sum(),
                          share(
                              stratum,
                              kind -> sides.stream().anyMatch(side -> place(side) == kind)),
                          freedom,
                          level);
              return new Outside(
                  counts[stratum][place(Centiles.Side.LOW)].rows(),
                  counts[stratum][place(Centiles.Side.HIGH)].rows(),
                  of.apply(List.of(Centiles.Side.LOW)),
                  of.apply(List.of(Centiles.Side.HIGH)),
                  of.apply(List.of(Centiles.Side.LOW, Centiles.Side.HIGH)));
            })
        .toList();
  }

  private DesignMean share(int stratum, IntPredicate flagged) {
    DesignMean flags = new DesignMean(clustered);
    for (int kind = 0; kind < counts[stratum].length; kind++) {
      flags.add(counts[stratum][kind], flagged.test(kind) ? 1 : 0);
    }
    return flags;
  }
}
