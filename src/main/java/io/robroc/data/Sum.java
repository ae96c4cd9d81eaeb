package io.robroc.data;

/** The sum of a value over rows. */
public final class Sum implements Accumulator<Sum> {
  private final transient Rows.Values values;
  private double total;

  private Sum(Rows.Values values) {
    this.values = values;
  }

  public static double of(Rows rows, Rows.Values values) {
    return rows.fold(() -> new Sum(values)).total;
  }

  @Override
  public void add(Block block) {
    total += Vectors.sum(values.apply(block));
  }

  @Override
  public void merge(Sum other) {
    total += other.total;
  }
}
