package io.robroc.sampling;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.roc.ByGroup;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Rao and Wu's (1988) bootstrap: draws all but one of each stratum's primary units with
 * replacement, and rescales the weights. One draw serves both groups.
 */
final class SurveyReplicates implements Replicates {

  private final ByGroup<Block> groups;
  private final List<Long> sizes;

  /** The units that have rows, in each stratum. Those without count as its last. */
  private final int[] present;

  /** The index of each row's unit within its stratum. */
  private final ByGroup<int[]> units;

  SurveyReplicates(ByGroup<Block> groups, SampleDesign design) {
    this.groups = groups;
    sizes = design.units();
    present = new int[sizes.size()];
    Map<Double, Integer> known = new HashMap<>();
    units =
        groups.map(
            block ->
                IntStream.range(0, block.size())
                    .map(
                        row -> {
                          int stratum = (int) block.get(Role.STRATUM)[row];
                          return design.clustered()
                              ? known.computeIfAbsent(
                                  block.get(Role.SUBJECT)[row], unit -> present[stratum]++)
                              : present[stratum]++;
                        })
                    .toArray());
  }

  @Override
  public ByGroup<Block> draw(RandomGenerator random) {
    double[][] factors = new double[present.length][];
    for (int stratum = 0; stratum < factors.length; stratum++) {
      long size = sizes.get(stratum);
      factors[stratum] = new double[present[stratum]];
      for (long k = 1; k < size && present[stratum] > 0; k++) {
        long unit = random.nextLong(size);
        if (unit < present[stratum]) {
          factors[stratum][(int) unit] += (double) size / (double) (size - 1);
        }
      }
    }
    return groups.each(
        group -> {
          Block block = groups.get(group);
          double[] given = block.weights();
          double[] weights = new double[block.size()];
          Arrays.setAll(
              weights,
              row ->
                  given[row] * factors[(int) block.get(Role.STRATUM)[row]][units.get(group)[row]]);
          return block.with(Role.WEIGHT, weights).filter(row -> weights[row] > 0);
        });
  }
}
