package io.robroc.api;

import io.robroc.analysis.Cohort;
import io.robroc.data.Block;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of the same length, with no missing values. */
public final class Subjects {
  private final BitSet diseased = new BitSet();
  private final int size;
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final Map<String, Covariate> kinds = new HashMap<>();

  /** Starts with who is diseased. */
  public Subjects(boolean[] status) {
    size = status.length;
    IntStream.range(0, size).filter(i -> status[i]).forEach(diseased::set);
  }

  /** Adds the marker or a numeric covariate. */
  public Subjects numbers(String name, double[] values) {
    return add(Covariate.numeric(name), values.clone());
  }

  /** Adds a factor, or a marker that is written in words. */
  public Subjects levels(String name, String[] values) {
    Covariate factor = Covariate.factor(name, List.of(values));
    return add(factor, Stream.of(values).mapToDouble(factor.levels()::indexOf).toArray());
  }

  Cohort cohort(Formula formula, List<String> markerLevels) {
    require(formula.marker(), !markerLevels.isEmpty());
    formula.declaredNumbers().forEach(name -> require(name, false));
    formula.declaredFactors().forEach(name -> require(name, true));
    List<Covariate> covariates = formula.columns().stream().map(this::kind).toList();
    Block values =
        new Block(
            markers(formula.marker(), markerLevels),
            formula.columns().stream().map(columns::get).toArray(double[][]::new));
    return new Cohort(covariates, values, diseased, row -> "the row of index " + row);
  }

  private double[] markers(String name, List<String> order) {
    double[] values = Objects.requireNonNull(columns.get(name));
    if (order.isEmpty()) {
      return values;
    }
    List<String> words = kind(name).levels();
    for (String word : words) {
      if (!order.contains(word)) {
        throw InputException.usage(
            Wording.quote(name)
                + " has "
                + Wording.quote(word)
                + ", which marker-levels lacks. Add it.");
      }
    }
    return Arrays.stream(values).map(code -> order.indexOf(words.get((int) code)) + 1).toArray();
  }

  private Subjects add(Covariate kind, double[] values) {
    if (values.length != size) {
      throw InputException.usage(
          String.format(
              "%s has %s, and the status has %s. Give one for each subject.",
              Wording.quote(kind.name()), Wording.count(values.length, "value"), size));
    }
    columns.put(kind.name(), values);
    kinds.put(kind.name(), kind);
    return this;
  }

  private Covariate kind(String name) {
    Covariate kind = kinds.get(name);
    if (kind == null) {
      throw InputException.usage(
          "there is no column "
              + Wording.quote(name)
              + ". "
              + Wording.suggest(name, columns.keySet()));
    }
    return kind;
  }

  private void require(String name, boolean factor) {
    if (kind(name).isFactor() != factor) {
      throw InputException.usage(
          "the formula needs "
              + Wording.quote(name)
              + " to be added with "
              + (factor ? "levels()." : "numbers()."));
    }
  }
}
