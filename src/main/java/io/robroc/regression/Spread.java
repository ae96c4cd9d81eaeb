package io.robroc.regression;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import java.util.stream.IntStream;

/**
 * How far points lie from the middle of some rows, which is what the error of a fit to those rows
 * grows with.
 */
public final class Spread implements Accumulator<Spread> {
  private final Gram gram;
  private double weight;

  private Spread(int width) {
    gram = new Gram(width);
  }

  /**
   * Mahalanobis's squared distance of each point. One column of the rows and of the points should
   * be constant.
   */
  public static double[] distances(Rows rows, Block points) {
    int width = points.width();
    Spread all = rows.fold(() -> new Spread(width));
    Cholesky inverse = all.gram.decompose();
    return IntStream.range(0, points.size())
        .mapToDouble(i -> Math.max(0, all.weight * inverse.inverseForm(points.row(i)) - 1))
        .toArray();
  }

  @Override
  public void add(Block block) {
    gram.add(block.columns(), block.weights(), new double[block.size()]);
    weight += Vectors.sum(block.weights());
  }

  @Override
  public void merge(Spread other) {
    gram.add(1, other.gram);
    weight += other.weight;
  }
}
