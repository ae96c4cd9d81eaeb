package io.robroc.sampling;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The covariance of some totals over rows, from the spread of the units' own totals within strata.
 *
 * @param lower its lower triangle
 * @param degrees the units less the strata
 */
public record UnitVariance(double[][] lower, int degrees) {
  /** Takes what each row adds to each total, with any weight in it. */
  public static UnitVariance of(Block rows, List<double[]> parts) {
    int[] units = Units.numbers(rows);
    List<double[]> totals = parts.stream().map(part -> Units.totals(units, part)).toList();
    int[] strata = new int[totals.get(0).length];
    if (rows.has(Role.STRATUM)) {
      double[] own = rows.get(Role.STRATUM);
      IntStream.range(0, units.length).forEach(row -> strata[units[row]] = (int) own[row]);
    }
    double[] sizes = Units.totals(strata, Vectors.filled(strata.length, 1));
    for (double[] total : totals) {
      double[] sums = Units.totals(strata, total);
      for (int unit = 0; unit < total.length; unit++) {
        double size = sizes[strata[unit]];
        // A unit that is alone in its stratum counts by its distance from zero.
        if (size > 1) {
          total[unit] = (total[unit] - sums[strata[unit]] / size) * Math.sqrt(size / (size - 1));
        }
      }
    }
    double[][] lower = new double[totals.size()][];
    Arrays.setAll(
        lower,
        j ->
            totals.stream()
                .limit(j + 1L)
                .mapToDouble(other -> Vectors.dot(totals.get(j), other))
                .toArray());
    return new UnitVariance(
        lower, strata.length - (int) Arrays.stream(sizes).filter(size -> size > 0).count());
  }

  /** The standard error of one total. */
  public static double error(Block rows, double[] parts) {
    return Math.sqrt(of(rows, List.of(parts)).lower[0][0]);
  }
}
