package io.robroc.formula;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parameters of a nonlinear formula, with the values that a fit starts from. */
public record Parameters(List<String> names, double[] start) implements Serializable {
  /** Those of a linear formula. */
  public static final Parameters NONE = new Parameters(List.of(), new double[0]);

  /** Reads {@code b1=1,b2=0.5}. */
  public static Parameters parse(String text) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String item : text.split(",", -1)) {
      String[] sides = item.split("=", -1);
      double value =
          sides.length == 2 ? Decimals.parse(sides[1].strip()).orElse(Double.NaN) : Double.NaN;
      if (!Double.isFinite(value) || sides[0].isBlank()) {
        throw InputException.usage(Wording.quote(item) + " is not NAME=NUMBER. Write b1=1,b2=0.5.");
      }
      if (values.put(sides[0].strip(), value) != null) {
        throw InputException.usage(Wording.quote(sides[0].strip()) + " is given twice. Keep one.");
      }
    }
    return new Parameters(
        List.copyOf(values.keySet()),
        values.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  public String text() {
    return IntStream.range(0, start.length)
        .mapToObj(j -> names.get(j) + "=" + Decimals.exact(start[j]))
        .collect(Collectors.joining(","));
  }
}
