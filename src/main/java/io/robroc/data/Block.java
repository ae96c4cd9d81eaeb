package io.robroc.data;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows, as arrays of the same length. The arrays are shared, not copied, and nobody writes to
 * them.
 *
 * @param columns the covariates, or the columns of a design
 * @param roles any further columns
 */
public record Block(double[] response, double[][] columns, Map<Role, double[]> roles)
    implements Serializable {
  public Block {
    roles = roles.isEmpty() ? Map.of() : new EnumMap<>(roles);
  }

  public Block(double[] response, double[][] columns) {
    this(response, columns, Map.of());
  }

  /** The inverse of {@link #arrays}. */
  public static Block ofArrays(double[][] arrays, Collection<Role> roles) {
    int width = arrays.length - roles.size() - 1;
    Map<Role, double[]> named = new EnumMap<>(Role.class);
    roles.stream().sorted().forEach(role -> named.put(role, arrays[width + named.size()]));
    return new Block(arrays[arrays.length - 1], Arrays.copyOf(arrays, width), named);
  }

  /** The rows of several blocks, of which there is at least one, end to end. */
  public static Block join(List<Block> blocks) {
    List<double[][]> parts = blocks.stream().map(Block::arrays).toList();
    double[][] arrays = new double[parts.get(0).length][];
    Arrays.setAll(
        arrays, j -> parts.stream().flatMapToDouble(part -> Arrays.stream(part[j])).toArray());
    return ofArrays(arrays, blocks.get(0).roles.keySet());
  }

  /** Everything that a row holds: the columns, the roles in their order, and the response. */
  public double[][] arrays() {
    double[][] arrays = Arrays.copyOf(columns, columns.length + roles.size() + 1);
    int next = columns.length;
    for (double[] values : roles.values()) {
      arrays[next++] = values;
    }
    arrays[next] = response;
    return arrays;
  }

  public double[] get(Role role) {
    return requireNonNull(roles.get(role), role.name());
  }

  /** Each row's sample weight, which is 1 unless given. */
  public double[] weights() {
    return has(Role.WEIGHT) ? get(Role.WEIGHT) : Vectors.ones(size());
  }

  /** Null where none were given, for loops that are quicker without. */
  public double @Nullable [] givenWeights() {
    return roles.get(Role.WEIGHT);
  }

  /** Some values, each times its row's weight, in the same array. */
  public double[] weigh(double[] values) {
    Vectors.multiply(values, weights());
    return values;
  }

  /** So that the unit of the weights never matters. */
  public Block withMeanWeightOne() {
    return withWeightsOver(Vectors.sum(weights()) / size());
  }

  public boolean has(Role role) {
    return roles.containsKey(role);
  }

  Block withWeightsOver(double unit) {
    return has(Role.WEIGHT)
        ? with(Role.WEIGHT, Arrays.stream(weights()).map(weight -> weight / unit).toArray())
        : this;
  }

  public Block with(Role role, double[] values) {
    Map<Role, double[]> more = new HashMap<>(roles);
    more.put(role, values);
    return new Block(response, columns, more);
  }

  public Block withResponse(double[] other) {
    return new Block(other, columns, roles);
  }

  public Block withColumns(double[][] others) {
    return new Block(response, others, roles);
  }

  public Block without(Role role) {
    Map<Role, double[]> fewer = new HashMap<>(roles);
    fewer.remove(role);
    return new Block(response, columns, fewer);
  }

  /** Without the other roles. */
  public Block keeping(Role... kept) {
    Map<Role, double[]> fewer = new HashMap<>(roles);
    fewer.keySet().retainAll(List.of(kept));
    return new Block(response, columns, fewer);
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
    Block some = new Block(pick(response, indices), selected);
    for (Role role : roles.keySet()) {
      some = some.with(role, pick(get(role), indices));
    }
    return some;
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

  /** Sorts by each of the {@link #arrays}: the same rows for any order of arrival. */
  public int[] order() {
    double[][] arrays = arrays();
    return IntStream.range(0, size())
        .boxed()
        .sorted((first, second) -> compareRows(arrays, first, second))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static int compareRows(double[][] arrays, int first, int second) {
    int order = 0;
    for (int j = 0; j < arrays.length && order == 0; j++) {
      order = Double.compare(arrays[j][first], arrays[j][second]);
    }
    return order;
  }

  private static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }
}
