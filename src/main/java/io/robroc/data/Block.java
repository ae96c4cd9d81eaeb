package io.robroc.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Some rows, as a response and columns of the same length. The arrays are shared, not copied, and
 * nobody writes to them.
 */
public record Block(double[] response, double[][] columns) implements Serializable {

  /** The rows of several blocks, of which there is at least one, end to end. */
  public static Block join(List<Block> blocks) {
    double[][] columns = new double[blocks.get(0).width()][];
    Arrays.setAll(
        columns,
        j -> blocks.stream().flatMapToDouble(block -> Arrays.stream(block.columns[j])).toArray());
    return new Block(
        blocks.stream().flatMapToDouble(block -> Arrays.stream(block.response)).toArray(), columns);
  }

  public int size() {
    return response.length;
  }

  public int width() {
    return columns.length;
  }

  /** The values of all columns in one row. */
  public double[] row(int index) {
    double[] values = new double[columns.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = columns[j][index];
    }
    return values;
  }

  /** The given rows, in the given order. */
  public Block select(int[] indices) {
    double[][] selected = new double[columns.length][];
    Arrays.setAll(selected, j -> pick(columns[j], indices));
    return new Block(pick(response, indices), selected);
  }

  public Block filter(IntPredicate keep) {
    int[] kept = new int[size()];
    int count = 0;
    for (int row = 0; row < kept.length; row++) {
      if (keep.test(row)) {
        kept[count++] = row;
      }
    }
    return count == kept.length ? this : select(Arrays.copyOf(kept, count));
  }

  /** Sorts by each column and then the response: the same rows for any order of arrival. */
  public int[] order() {
    return IntStream.range(0, size())
        .boxed()
        .sorted(this::compareRows)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int compareRows(int first, int second) {
    for (double[] column : columns) {
      int order = Double.compare(column[first], column[second]);
      if (order != 0) {
        return order;
      }
    }
    return Double.compare(response[first], response[second]);
  }

  private static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }
}
