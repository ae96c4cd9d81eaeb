package io.robroc.analysis;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.formula.Covariate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** What the rows of one group hold: each covariate's range, and the counts of its few values. */
public final class GroupSummary implements Accumulator<GroupSummary> {
  /** A numeric covariate with no more values than this, such as a 0/1 code, is discrete. */
  public static final int FEW = 7;

  private final List<Covariate> covariates;
  private final double[] lowest;
  private final double[] highest;
  private final long[][] levelCounts;
  private final List<SortedSet<Double>> someValues = new ArrayList<>();
  private long count;
  private double weight;
  private double heaviest;
  private double lowestResponse = Double.POSITIVE_INFINITY;
  private double highestResponse = Double.NEGATIVE_INFINITY;

  public GroupSummary(List<Covariate> covariates) {
    this.covariates = covariates;
    lowest = new double[covariates.size()];
    highest = new double[covariates.size()];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    levelCounts = new long[covariates.size()][];
    Arrays.setAll(levelCounts, j -> new long[covariates.get(j).levels().size()]);
    covariates.forEach(unused -> someValues.add(new TreeSet<>()));
  }

  /** That of a saved group, which tells each covariate's ends or levels but not their counts. */
  public static GroupSummary ofExtent(
      List<Covariate> covariates, long count, List<double[]> values) {
    GroupSummary summary = new GroupSummary(covariates);
    summary.count = count;
    IntStream.range(0, covariates.size()).forEach(j -> summary.addColumn(j, values.get(j)));
    return summary;
  }

  @Override
  public void add(Block block) {
    count += block.size();
    for (double own : block.roles().getOrDefault(Role.WEIGHT, new double[0])) {
      weight += own;
      heaviest = Math.max(heaviest, own);
    }
    for (double value : block.response()) {
      lowestResponse = value < lowestResponse ? value : lowestResponse;
      highestResponse = value > highestResponse ? value : highestResponse;
    }
    for (int j = 0; j < lowest.length; j++) {
      addColumn(j, block.columns()[j]);
    }
  }

  private void addColumn(int j, double[] values) {
    if (covariates.get(j).isFactor()) {
      for (double value : values) {
        // The healthy have no value of a covariate that only the diseased are fitted by.
        levelCounts[j][(int) value] += Double.isNaN(value) ? 0 : 1;
      }
      return;
    }
    SortedSet<Double> seen = someValues.get(j);
    for (double value : values) {
      if (value < lowest[j]) {
        lowest[j] = value + 0.0;
      }
      if (value > highest[j]) {
        highest[j] = value + 0.0;
      }
      if (seen.size() <= FEW) {
        seen.add(value + 0.0);
      }
    }
  }

  @Override
  public void merge(GroupSummary other) {
    count += other.count;
    weight += other.weight;
    heaviest = Math.max(heaviest, other.heaviest);
    lowestResponse = Math.min(lowestResponse, other.lowestResponse);
    highestResponse = Math.max(highestResponse, other.highestResponse);
    for (int j = 0; j < lowest.length; j++) {
      lowest[j] = Math.min(lowest[j], other.lowest[j]);
      highest[j] = Math.max(highest[j], other.highest[j]);
      for (int level = 0; level < levelCounts[j].length; level++) {
        levelCounts[j][level] += other.levelCounts[j][level];
      }
      if (someValues.get(j).size() <= FEW) {
        someValues.get(j).addAll(other.someValues.get(j));
      }
    }
  }

  public long count() {
    return count;
  }

  /** The share of the sample weights that one row holds; NaN without weights. */
  double heaviestShare() {
    return heaviest / weight;
  }

  public double lowest(int covariate) {
    return lowest[covariate];
  }

  public double highest(int covariate) {
    return highest[covariate];
  }

  public double lowestResponse() {
    return lowestResponse;
  }

  public double highestResponse() {
    return highestResponse;
  }

  long levelCount(int covariate, int level) {
    return levelCounts[covariate][level];
  }

  /** For each covariate, the indices of the levels that have rows. */
  public List<BitSet> levels() {
    return IntStream.range(0, covariates.size()).mapToObj(this::levels).toList();
  }

  BitSet levels(int covariate) {
    BitSet present = new BitSet();
    for (int level = 0; level < levelCounts[covariate].length; level++) {
      present.set(level, levelCounts[covariate][level] > 0);
    }
    return present;
  }

  /** All values of a discrete numeric covariate; none of a continuous one. */
  Set<Double> discreteValues(int covariate) {
    return someValues.get(covariate).size() <= FEW ? someValues.get(covariate) : Set.of();
  }
}
