package io.robroc.formula;

import io.robroc.data.Rows;
import io.robroc.data.Sum;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.Map;

/**
 * What {@code poly()} or {@code scale()} asks for. Polynomials that are orthogonal over a group's
 * rows obey {@code p[k+1] = (x - a[k]) p[k] - n[k] / n[k-1] p[k-1]}, with {@code n[k] =
 * sum(p[k]^2)} and {@code a[k] = sum(x p[k]^2) / n[k]} (Forsythe, 1957). The knots are each n and a
 * in turn.
 */
record Polynomial(int columns, Polynomial.Kind kind) implements Basis {
  private static final int MAX_DEGREE = 10;

  /** Plain powers, columns of length 1, or one of standard deviation 1. */
  enum Kind {
    RAW,
    ORTHONORMAL,
    STANDARD
  }

  static Polynomial of(Expression.Call call, FormulaText source) {
    if (call.function().equals("scale")) {
      Literals.options(call, source, "scale(x), or arithmetic such as I((x - 50) / 10)");
      return new Polynomial(1, Kind.STANDARD);
    }
    Map<String, Expression> given =
        Literals.options(call, source, "poly(x, 2) or poly(x, 2, raw = TRUE)", "degree", "raw");
    return new Polynomial(
        Literals.whole(given, "degree", 1, MAX_DEGREE, source),
        Literals.flag(given, "raw", false, source) ? Kind.RAW : Kind.ORTHONORMAL);
  }

  @Override
  public double[] knots(Rows rows, Rows.Values values, String label) {
    double[] knots = new double[kind == Kind.RAW ? 0 : 2 * columns + 2];
    for (int k = 0; 2 * k < knots.length; k++) {
      int degree = k;
      double[] known = knots.clone();
      knots[2 * k] = Sum.of(rows, values.then(x -> Math.pow(at(x, degree, known), 2)));
      // Rounding alone leaves this much, where the values are too few.
      double least =
          k == 0
              ? 0
              : knots[2 * k - 2]
                  * (k == 1 ? 1e-26 * knots[1] * knots[1] : 1e-14 * knots[2] / knots[0]);
      if (!(knots[2 * k] > least)) {
        throw new InputException(
            "collinear",
            "the term "
                + Wording.quote(label)
                + " needs more than "
                + Wording.count(columns, "different value")
                + ". Lower its degree, or remove it.");
      }
      knots[2 * k + 1] =
          Sum.of(rows, values.then(x -> x * Math.pow(at(x, degree, known), 2))) / knots[2 * k];
    }
    return knots;
  }

  @Override
  public double[][] basis(double[] values, double[] knots) {
    double[][] basis = new double[columns][];
    for (int k = 1; k <= columns; k++) {
      int degree = k;
      double unit =
          kind == Kind.RAW
              ? 1
              : Math.sqrt(knots[2 * k] / (kind == Kind.STANDARD ? knots[0] - 1 : 1));
      basis[k - 1] =
          Arrays.stream(values)
              .map(x -> kind == Kind.RAW ? Math.pow(x, degree) : at(x, degree, knots) / unit)
              .toArray();
    }
    return basis;
  }

  private static double at(double x, int degree, double[] knots) {
    double before = 0;
    double value = 1;
    for (int k = 0; k < degree; k++) {
      double next =
          (x - knots[2 * k + 1]) * value - (k == 0 ? 0 : knots[2 * k] / knots[2 * k - 2] * before);
      before = value;
      value = next;
    }
    return value;
  }
}
