package io.robroc.data;

/** The pass that gives each row's sample weight to the nearest value of a {@link Tally}. */
final class Weighing implements Accumulator<Weighing> {
  private final transient double[] tallied;
  private final transient Rows.Values values;
  private final double[] masses;

  private Weighing(double[] tallied, Rows.Values values) {
    this.tallied = tallied;
    this.values = values;
    masses = new double[tallied.length];
  }

  /** Takes the tally of these values. */
  static Tally of(Tally tally, Rows rows, Rows.Values values) {
    double[] tallied = tally.values();
    return rows.has(Role.WEIGHT)
        ? new Tally(tallied, tally.counts(), rows.fold(() -> new Weighing(tallied, values)).masses)
        : tally;
  }

  @Override
  public void add(Block block) {
    double[] own = values.apply(block);
    double[] weights = block.weights();
    for (int row = 0; row < own.length; row++) {
      double value = own[row];
      masses[
              Bisection.first(
                  tallied.length - 1, k -> value - tallied[k] <= tallied[k + 1] - value)] +=
          weights[row];
    }
  }

  @Override
  public void merge(Weighing other) {
    Vectors.addTo(masses, 1, other.masses);
  }
}
