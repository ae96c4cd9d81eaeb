package io.robroc.data;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on plain arrays. */
public final class Vectors {

  private static final AtomicReference<double[]> LAST_ONES = new AtomicReference<>(new double[0]);

  private Vectors() {}

  /**
   * In four sums, which the processor can add at once. The order must stay: a resumed sweep ranks
   * stored AUCs among new ones, and their ties depend on the last bit.
   */
  public static double dot(double[] first, double[] second) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < first.length - 3; i += 4) {
      a += first[i] * second[i];
      b += first[i + 1] * second[i + 1];
      c += first[i + 2] * second[i + 2];
      d += first[i + 3] * second[i + 3];
    }
    for (; i < first.length; i++) {
      a += first[i] * second[i];
    }
    return (a + b) + (c + d);
  }

  /** In four sums, as {@link #dot} is. */
  public static double sum(double[] values) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < values.length - 7; i += 8) {
      a += values[i] + values[i + 4];
      b += values[i + 1] + values[i + 5];
      c += values[i + 2] + values[i + 6];
      d += values[i + 3] + values[i + 7];
    }
    for (; i < values.length; i++) {
      a += values[i];
    }
    return (a + b) + (c + d);
  }

  /** {@code target += factor * values}. */
  public static void addTo(double[] target, double factor, double[] values) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
  }

  /** A new array, {@code start + factor * direction}. */
  public static double[] moved(double[] start, double factor, double[] direction) {
    double[] result = start.clone();
    addTo(result, factor, direction);
    return result;
  }

  public static void multiply(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  public static void multiply(double[] target, double[] factors) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factors[i];
    }
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** Shared among blocks of one length, so nobody may write to it. */
  public static double[] ones(int size) {
    double[] ones = LAST_ONES.get();
    if (ones == null || ones.length != size) {
      ones = filled(size, 1);
      LAST_ONES.set(ones);
    }
    return ones;
  }

  /** On the lines that join some values at ascending places; level beyond the ends. */
  public static double interpolate(double[] places, IntToDoubleFunction values, double place) {
    int next = Bisection.first(places.length, k -> places[k] > place);
    if (next == 0 || next == places.length) {
      return values.applyAsDouble(Math.max(0, next - 1));
    }
    double low = values.applyAsDouble(next - 1);
    return low
        + (values.applyAsDouble(next) - low)
            * (place - places[next - 1])
            / (places[next] - places[next - 1]);
  }
}
