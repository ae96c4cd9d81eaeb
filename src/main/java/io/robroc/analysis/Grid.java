package io.robroc.analysis;

import io.robroc.data.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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

  /** Where the points of the {@link #thinned} grid stand in this one. */
  public int[] thinnedIndices(int maxPoints) {
    Block few = thinned(maxPoints).points();
    int[] indices = new int[few.size()];
    for (int j = axes.size() - 1; j >= 0; j--) {
      double[] axis = axes.get(j);
      double[] values = few.columns()[j];
      Arrays.setAll(indices, i -> indices[i] * axis.length + Arrays.binarySearch(axis, values[i]));
    }
    return indices;
  }
}
