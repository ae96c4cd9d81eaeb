package io.robroc.analysis;

import io.robroc.formula.Covariate;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The values that {@code --at} asks for, still as text: their meaning depends on the data. */
public record GridRequest(Map<String, List<String>> texts) implements Serializable {
  private static final int MAX_POINTS = 100_000;

  /** Reads flags such as {@code age=20:80:5} and {@code sex=F,M}. */
  public static GridRequest parse(List<String> flags) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (String flag : flags) {
      int equals = flag.indexOf('=', flag.startsWith("`") ? flag.indexOf('`', 1) : 0);
      if (equals <= 0 || equals == flag.length() - 1) {
        throw InputException.usage(
            "--at " + Wording.quote(flag) + " is not NAME=VALUES. Write age=20:80:5 or sex=F,M.");
      }
      String name = flag.substring(0, equals).strip().replaceAll("^`(.*)`$", "$1");
      String values = flag.substring(equals + 1).strip();
      if (NumberList.isRange(values)) {
        numbers(name, values);
      }
      texts.computeIfAbsent(name, unused -> new ArrayList<>()).add(values);
    }
    return new GridRequest(texts);
  }

  void checkNames(List<String> columns) {
    for (String name : texts.keySet()) {
      if (!columns.contains(name)) {
        throw InputException.usage(
            "--at names "
                + Wording.quote(name)
                + ", which is not a covariate in --formula. "
                + (columns.isEmpty() ? "Add it there." : Wording.suggest(name, columns)));
      }
    }
  }

  /** The values of each covariate that was named, with factor levels as their indices. */
  public Map<String, double[]> resolve(List<Covariate> covariates) {
    Map<String, double[]> axes = new LinkedHashMap<>();
    for (Covariate covariate : covariates) {
      List<String> asked = texts.get(covariate.name());
      if (asked != null) {
        axes.put(
            covariate.name(),
            covariate.isFactor()
                ? levels(covariate, asked)
                : numbers(covariate.name(), String.join(",", asked)));
      }
    }
    requireFewPoints(axes.values());
    return axes;
  }

  static void requireFewPoints(Collection<double[]> axes) {
    double points = Grid.pointCount(axes);
    if (points > MAX_POINTS) {
      throw new InputException(
          "grid_too_large",
          String.format(
              "the covariate grid has %s points, and the limit is %s. Give fewer values with --at.",
              Decimals.brief(points), MAX_POINTS));
    }
  }

  private static double[] numbers(String name, String text) {
    try {
      return NumberList.parse(text);
    } catch (InputException e) {
      throw InputException.usage("--at " + Wording.printable(name) + ": " + e.getMessage());
    }
  }

  private static double[] levels(Covariate factor, List<String> asked) {
    return asked.stream()
        .flatMap(text -> factor.levels().contains(text) ? Stream.of(text) : split(text))
        .mapToDouble(level -> indexOf(factor, level))
        .sorted()
        .distinct()
        .toArray();
  }

  private static Stream<String> split(String text) {
    return NumberList.isRange(text)
        ? Arrays.stream(NumberList.parse(text)).mapToObj(Decimals::exact)
        : Stream.of(text.split(",", -1)).map(String::strip);
  }

  private static int indexOf(Covariate factor, String level) {
    int index = factor.levels().indexOf(Normalizer.normalize(level, Normalizer.Form.NFC));
    index = index < 0 ? factor.levels().indexOf(level) : index;
    if (index < 0) {
      throw InputException.usage(
          String.format(
              "--at: %s has no level %s. %s",
              Wording.quote(factor.name()),
              Wording.quote(level),
              Wording.suggest(level, factor.levels())));
    }
    return index;
  }
}
