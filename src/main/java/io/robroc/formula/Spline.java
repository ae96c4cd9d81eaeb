package io.robroc.formula;

import static io.robroc.data.Vectors.addTo;
import static io.robroc.data.Vectors.dot;

import io.robroc.data.ExactRegion;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code bs()} or {@code ns()} asks for, as R's package splines defines them.
 *
 * @param columns the degrees of freedom
 * @param inner the knots, if they were given
 * @param ends the two outermost, if they were given
 */
record Spline(boolean natural, int degree, int columns, List<Double> inner, List<Double> ends)
    implements Basis {
  private static final int MAX_COLUMNS = 50;

  static Spline of(Expression.Call call, FormulaText source) {
    boolean natural = call.function().equals("ns");
    String usage =
        "ns(x, df = 4), bs(x, df = 5, degree = 2) or ns(x, knots = c(40, 60), Boundary.knots ="
            + " c(20, 80))";
    Map<String, Expression> given =
        natural
            ? Literals.options(call, source, usage, "df", "knots", "Boundary.knots")
            : Literals.options(call, source, usage, "df", "knots", "Boundary.knots", "degree");
    int degree = Literals.whole(given, "degree", 3, MAX_COLUMNS, source);
    List<Double> inner = places(given.get("knots"), source);
    List<Double> ends = places(given.get("Boundary.knots"), source);
    if ((!inner.isEmpty() && given.containsKey("df"))
        || (!ends.isEmpty() && (ends.size() != 2 || inner.isEmpty()))) {
      throw source.error(
          call.position(), "give df or knots, and two Boundary.knots only with knots.");
    }
    int least = natural ? 1 : degree;
    int columns = Literals.whole(given, "df", least + inner.size(), MAX_COLUMNS, source);
    if (columns < least) {
      throw source.error(call.position(), "df must be at least the degree, " + degree + ".");
    }
    return new Spline(natural, degree, columns, inner, ends);
  }

  private static List<Double> places(@Nullable Expression given, FormulaText source) {
    if (given == null) {
      return List.of();
    }
    List<Expression> items = Literals.items(given);
    List<Double> places =
        items.stream()
            .flatMapToDouble(item -> Literals.number(item).stream())
            .filter(Double::isFinite)
            .sorted()
            .distinct()
            .boxed()
            .toList();
    if (places.size() < items.size()) {
      throw source.error(given.position(), "knots must be different numbers, as in c(40, 60).");
    }
    return places;
  }

  /**
   * Unless given, the ends of the values and evenly spaced quantiles between them. As in R, weights
   * move none.
   */
  @Override
  public double[] knots(Rows rows, Rows.Values values, String label) {
    int intervals = !inner.isEmpty() ? 1 : natural ? columns : columns - degree + 1;
    double[] probabilities =
        IntStream.rangeClosed(0, intervals).mapToDouble(k -> k / (double) intervals).toArray();
    double[] knots =
        Arrays.stream(probabilities)
            .map(
                rows.without(Role.WEIGHT).tally(values, ExactRegion.quantiles(probabilities))
                    ::quantile)
            .toArray();
    if (!inner.isEmpty()) {
      return given(ends.isEmpty() ? List.of(knots[0], knots[1]) : ends, label);
    }
    if (knots[1] == knots[0] || knots[intervals - 1] == knots[intervals]) {
      throw new InputException(
          "collinear",
          "the term "
              + Wording.quote(label)
              + " has a knot at an end of its values, since many of them are equal. Lower its df.");
    }
    return knots;
  }

  private double[] given(List<Double> range, String label) {
    if (inner.get(0) <= range.get(0) || inner.get(inner.size() - 1) >= range.get(1)) {
      throw new InputException(
          "collinear",
          String.format(
              "the knots of %s must lie between %s and %s, where its values end. Move them"
                  + " inwards.",
              Wording.quote(label), Decimals.brief(range.get(0)), Decimals.brief(range.get(1))));
    }
    return Stream.concat(range.stream(), inner.stream())
        .mapToDouble(knot -> knot)
        .sorted()
        .toArray();
  }

  /** Beyond the ends, bs continues its polynomials and ns goes straight. */
  @Override
  public double[][] basis(double[] values, double[] knots) {
    double[] padded = new double[knots.length + 2 * degree];
    Arrays.setAll(padded, k -> knots[Math.max(0, Math.min(knots.length - 1, k - degree))]);
    double first = knots[0];
    double last = knots[knots.length - 1];
    List<double[]> mirrors =
        natural ? mirrors(at(padded, first, 2), at(padded, last, 2)) : List.of();
    double[][] basis = new double[columns][values.length];
    for (int i = 0; i < values.length; i++) {
      double inside = natural ? Math.max(first, Math.min(last, values[i])) : values[i];
      double[] row = at(padded, inside, 0);
      if (inside != values[i]) {
        addTo(row, values[i] - inside, at(padded, inside, 1));
      }
      mirrors.forEach(mirror -> reflect(row, mirror));
      for (int j = 0; j < columns; j++) {
        basis[j][i] = row[mirrors.size() + j];
      }
    }
    return basis;
  }

  /**
   * A derivative of every B-spline but the first, which the intercept stands for; by Cox and de
   * Boor.
   */
  private double[] at(double[] knots, double x, int derivative) {
    int count = knots.length - degree - 1;
    int interval = degree;
    while (interval < count - 1 && x >= knots[interval + 1]) {
      interval++;
    }
    double[] values = new double[count + 1];
    values[interval] = 1;
    for (int d = 1; d <= degree; d++) {
      boolean differentiate = d > degree - derivative;
      for (int k = interval - d + 1; k <= interval; k++) {
        // Each function of the degree below feeds the one before it, and then its own place.
        double share = values[k] / (knots[k + d] - knots[k]);
        values[k - 1] += share * (differentiate ? -d : knots[k + d] - x);
        values[k] = share * (differentiate ? d : x - knots[k]);
      }
    }
    return Arrays.copyOfRange(values, 1, count);
  }

  /** Householder's reflections that leave the curvature at both ends to the first two columns. */
  private static List<double[]> mirrors(double[] first, double[] second) {
    double[] one = mirror(first, 0);
    reflect(second, one);
    return List.of(one, mirror(second, 1));
  }

  private static double[] mirror(double[] column, int place) {
    double[] normal = column.clone();
    Arrays.fill(normal, 0, place, 0);
    double length = Math.sqrt(dot(normal, normal));
    normal[place] += normal[place] < 0 ? -length : length;
    return normal;
  }

  private static void reflect(double[] values, double[] normal) {
    addTo(values, -2 * dot(values, normal) / dot(normal, normal), normal);
  }
}
