package io.robroc.analysis;

import io.robroc.data.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The covariate points at which curves are given: each covariate's values, crossed. */
public record Grid(List<double[]> axes) implements Serializable {

  static double pointCount(Collection<double[]> axes) {
    return axes.stream().mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b);
  }

  public int size() {
    return (int) pointCount(axes);
  }

  /** One row for each point, the first covariate changing fastest. The response is unused. */
  public Block points() {
    double[][] columns = new double[axes.size()][size()];
    int period = 1;
    for (int j = 0; j < columns.length; j++) {
      double[] axis = axes.get(j);
      int repeats = period;
      Arrays.setAll(columns[j], i -> axis[i / repeats % axis.length]);
      period *= axis.length;
    }
    return new Block(new double[size()], columns);
  }

  /** Evenly spaced values of this grid, for at most so many points. The longest axis gives way. */
  public Grid thinned(int maxPoints) {
    List<double[]> thinned = new ArrayList<>(axes);
    while (pointCount(thinned) > maxPoints) {
      int longest = 0;
      for (int j = 1; j < thinned.size(); j++) {
        longest = thinned.get(j).length >= thinned.get(longest).length ? j : longest;
      }
      double[] axis = axes.get(longest);
      int stride = Math.floorDiv(axis.length - 1, thinned.get(longest).length - 1) + 1;
      thinned.set(
          longest,
          IntStream.iterate(0, i -> i < axis.length, i -> i + stride)
              .mapToDouble(i -> axis[i])
              .toArray());
    }
    return new Grid(thinned);
  }

  /** The same, but it keeps the roundest values, which the grids of other cohorts have too. */
  public Grid rounded(int maxPoints) {
    List<double[]> kept = new ArrayList<>(axes);
    while (pointCount(kept) > maxPoints) {
      int longest =
          kept.indexOf(Collections.max(kept, Comparator.comparingInt(axis -> axis.length)));
      double[] axis = kept.get(longest);
      double unit = Math.pow(10, Math.floor(Math.log10(axis[1] - axis[0])));
      kept.set(
          longest,
          DoubleStream.of(2, 5, 10, 20, 50)
              .mapToObj(
                  step ->
                      Arrays.stream(axis)
                          .filter(
                              value ->
                                  Math.abs(Math.IEEEremainder(value / (step * unit), 1)) < 1e-9)
                          .toArray())
              .filter(round -> round.length > 2 && round.length < axis.length)
              .findFirst()
              .orElseGet(() -> new Grid(List.of(axis)).thinned(axis.length - 1).axes.get(0)));
    }
    return new Grid(kept);
  }

  /** Where the points of the {@link #thinned} grid stand in this one. */
  public int[] thinnedIndices(int maxPoints) {
    return indicesOf(thinned(maxPoints));
  }

  /** Where the points of a part of it stand. */
  public int[] indicesOf(Grid part) {
    Block few = part.points();
    int[] indices = new int[few.size()];
    for (int j = axes.size() - 1; j >= 0; j--) {
      double[] axis = axes.get(j);
      double[] values = few.columns()[j];
      Arrays.setAll(indices, i -> indices[i] * axis.length + Arrays.binarySearch(axis, values[i]));
    }
    return indices;
  }
}
