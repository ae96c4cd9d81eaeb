package io.robroc.sampling;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws units with replacement within strata: rows within each group, or whole subjects. */
final class UnitReplicates implements Replicates {
  private final Block all;
  private final int healthy;
  private final ByGroup<Block> groups;

  /** Each unit's rows, in each stratum. Diseased rows are numbered after the healthy ones. */
  private final List<int[][]> strata;

  /** Subjects are stratified as healthy, diseased or both in turn. */
  UnitReplicates(ByGroup<Block> groups, boolean clustered) {
    this.groups = groups;
    healthy = groups.healthy().size();
    all = Block.join(groups.both());
    SortedMap<Double, List<Integer>> units = new TreeMap<>();
    for (int row = 0; row < all.size(); row++) {
      units
          .computeIfAbsent(
              clustered ? all.get(Role.SUBJECT)[row] : row, unused -> new ArrayList<>())
          .add(row);
    }
    strata =
        units.values().stream()
            .map(rows -> rows.stream().mapToInt(Integer::intValue).toArray())
            .collect(
                Collectors.groupingBy(
                    rows -> (rows[0] < healthy ? 0 : 1) + (rows[rows.length - 1] < healthy ? 0 : 1),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(stratum -> stratum.toArray(int[][]::new))
            .toList();
  }

  @Override
  public ByGroup<Block> draw(RandomGenerator random) {
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder subjects = DoubleStream.builder();
    long drawn = 0;
    for (int[][] stratum : strata) {
      for (int k = 0; k < stratum.length; k++) {
        // A subject that is drawn twice stands for two.
        double code = RandomStreams.uniform(drawn++);
        for (int row : stratum[random.nextInt(stratum.length)]) {
          rows.add(row);
          subjects.add(code);
        }
      }
    }
    int[] chosen = rows.build().toArray();
    Block both = all.select(chosen);
    Block named =
        both.has(Role.SUBJECT) ? both.with(Role.SUBJECT, subjects.build().toArray()) : both;
    return groups.each(
        group -> named.filter(k -> (chosen[k] < healthy) == (group == Group.HEALTHY)));
  }
}
