package io.robroc.regression;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link ScalarLoops}: each of four lanes holds one of its four sums. */
final class VectorLoops implements Loops {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  private VectorLoops() {}

  /** Java would emulate vectors that are wider than the processor's, and very slowly. */
  static Loops ifFast() {
    return DoubleVector.SPECIES_PREFERRED.length() >= FOUR.length()
        ? new VectorLoops()
        : ScalarLoops.INSTANCE;
  }

  @Override
  public double dot(double[] first, double[] second) {
    DoubleVector sums = DoubleVector.zero(FOUR);
    int i = 0;
    for (; i < first.length - 7; i += 8) {
      sums = sums.add(at(first, i).mul(at(second, i)).add(at(first, i + 4).mul(at(second, i + 4))));
    }
    double[] lanes = new double[4];
    sums.intoArray(lanes, 0);
    for (; i < first.length; i++) {
      lanes[0] += first[i] * second[i];
    }
    return total(lanes);
  }

  @Override
  public Powers powers(double[] residuals, double factor) {
    DoubleVector zero = DoubleVector.zero(FOUR);
    DoubleVector one = DoubleVector.broadcast(FOUR, 1);
    DoubleVector factors = DoubleVector.broadcast(FOUR, factor);
    DoubleVector squares = zero;
    DoubleVector cubes = zero;
    int i = 0;
    for (; i < residuals.length - 7; i += 8) {
      // No helper takes these vectors: one that was not inlined would put them on the heap.
      DoubleVector low = at(residuals, i).mul(factors);
      DoubleVector high = at(residuals, i + 4).mul(factors);
      low = one.sub(low.mul(low));
      high = one.sub(high.mul(high));
      low = low.blend(zero, low.lt(zero));
      high = high.blend(zero, high.lt(zero));
      squares = squares.add(low.mul(low).add(high.mul(high)));
      cubes = cubes.add(low.mul(low).mul(low).add(high.mul(high).mul(high)));
    }
    double[] squareLanes = new double[4];
    double[] cubeLanes = new double[4];
    squares.intoArray(squareLanes, 0);
    cubes.intoArray(cubeLanes, 0);
    for (; i < residuals.length; i++) {
      double t = Bisquare.closeness(residuals[i] * factor);
      squareLanes[0] += t * t;
      cubeLanes[0] += t * t * t;
    }
    return new Powers(total(squareLanes), total(cubeLanes));
  }

  @Override
  public double cubes(double[] residuals, double factor) {
    return powers(residuals, factor).cubes();
  }

  private static DoubleVector at(double[] values, int index) {
    return DoubleVector.fromArray(FOUR, values, index);
  }

  private static double total(double[] lanes) {
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }
}
