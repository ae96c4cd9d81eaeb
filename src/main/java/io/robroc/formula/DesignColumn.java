package io.robroc.formula;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One column of a design.
 *
 * @param term the label of the formula's term that it belongs to
 */
record DesignColumn(String term, List<DesignColumn.Part> parts) implements Serializable {
  /** A factor of the product. */
  interface Part extends Serializable {
    String name();

    /** The columns of one basis share their work, which the map keeps by its label. */
    double[] evaluate(Block values, Map<String, double[][]> bases);
  }

  DesignColumn times(Part part) {
    return new DesignColumn(term, Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  Design.ColumnKind kind() {
    if (parts.stream()
        .noneMatch(
            part ->
                part instanceof Numeric
                    || (part instanceof OfBasis of && of.basis instanceof Polynomial))) {
      return Design.ColumnKind.UNITLESS;
    }
    return parts.size() == 1 && parts.get(0) instanceof Numeric number && number.expression.isName()
        ? Design.ColumnKind.COVARIATE
        : Design.ColumnKind.DERIVED;
  }

  String name() {
    return parts.isEmpty()
        ? "(Intercept)"
        : parts.stream().map(Part::name).collect(Collectors.joining(":"));
  }

  double[] evaluate(Block values, Map<String, double[][]> bases) {
    if (parts.isEmpty()) {
      return Vectors.ones(values.size());
    }
    if (parts.size() == 1) {
      return parts.get(0).evaluate(values, bases);
    }
    double[] column = Vectors.filled(values.size(), 1);
    parts.forEach(part -> Vectors.multiply(column, part.evaluate(values, bases)));
    return column;
  }

  record Numeric(Arithmetic expression) implements Part {
    @Override
    public String name() {
      return expression.text();
    }

    @Override
    public double[] evaluate(Block values, Map<String, double[][]> bases) {
      return expression.evaluate(values);
    }
  }

  record Dummy(String name, int column, int level, int levels) implements Part {
    @Override
    public double[] evaluate(Block values, Map<String, double[][]> bases) {
      double[] codes = values.columns()[column];
      if (levels == 2 && level == 1) {
        return codes;
      }
      double[] indicators = new double[codes.length];
      for (int i = 0; i < codes.length; i++) {
        // 1 at the level and 0 at other integers, without a branch.
        indicators[i] = Math.max(0, 1 - Math.abs(codes[i] - level));
      }
      return indicators;
    }
  }

  record Within(String name, Arithmetic argument, Intervals intervals, int level) implements Part {
    @Override
    public double[] evaluate(Block values, Map<String, double[][]> bases) {
      return Arrays.stream(intervals.codes(argument.evaluate(values)))
          .map(code -> Math.max(0, 1 - Math.abs(code - level)))
          .toArray();
    }
  }

  record OfBasis(String label, Arithmetic argument, Basis basis, double[] knots, int index)
      implements Part {
    @Override
    public String name() {
      return basis.columns() == 1 ? label : label + (index + 1);
    }

    @Override
    public double[] evaluate(Block values, Map<String, double[][]> bases) {
      return bases
          .computeIfAbsent(label, unused -> basis.basis(argument.evaluate(values), knots))[index];
    }
  }
}
