package io.robroc.data;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Sorts row indices into numbered groups, by counting. */
public final class Grouping {
  private Grouping() {}

  /** The ascending rows of each group. */
  public static int[][] of(int rows, int groups, IntUnaryOperator groupOfRow) {
    int[] membership = new int[rows];
    int[] counts = new int[groups];
    for (int row = 0; row < rows; row++) {
      membership[row] = groupOfRow.applyAsInt(row);
      counts[membership[row]]++;
    }
    int[][] members = new int[groups][];
    Arrays.setAll(members, group -> new int[counts[group]]);
    for (int row = rows - 1; row >= 0; row--) {
      members[membership[row]][--counts[membership[row]]] = row;
    }
    return members;
  }
}
