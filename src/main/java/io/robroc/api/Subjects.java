package io.robroc.api;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Cohort;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.sampling.SampleDesign;
import io.robroc.sampling.Units;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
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

  /** For {@link ReferenceLimits}: so many, all healthy. */
  public static Subjects healthy(int count) {
    return new Subjects(new boolean[count]);
  }

  /** Adds the marker, a numeric covariate, weights, or the numbers of subjects or strata. */
  public Subjects numbers(String name, double[] values) {
    return add(Covariate.numeric(name), values.clone());
  }

  /** Adds a factor, or a marker that is written in words. */
  public Subjects levels(String name, String[] values) {
    Covariate factor = Covariate.factor(name, List.of(values));
    return add(factor, Stream.of(values).mapToDouble(factor.levels()::indexOf).toArray());
  }

  Cohort cohort(Analysis analysis, Settings settings) {
    Formula formula = analysis.formula();
    List<String> markerLevels = analysis.markerLevels();
    formula.markerColumns().forEach(name -> require(name, !markerLevels.isEmpty()));
    formula.declaredNumbers().forEach(name -> require(name, false));
    formula.declaredFactors().forEach(name -> require(name, true));
    List<Covariate> covariates = formula.columns().stream().map(this::kind).toList();
    double[] markers = markers(formula.markerColumns().get(0), markerLevels).clone();
    formula.markerColumns().stream()
        .skip(1)
        .map(name -> markers(name, List.of()))
        .forEach(
            divisors -> Arrays.setAll(markers, row -> Decimals.ratio(markers[row], divisors[row])));
    Block plain =
        new Block(
            markers,
            formula.columns().stream()
                .map(name -> covariate(name, !formula.ownColumns().contains(name)))
                .toArray(double[][]::new));
    return new Cohort(
        covariates, withDesign(plain, settings), diseased, row -> "the row of index " + row);
  }

  /** The primary units in each stratum of a survey; none for any other study. */
  SortedMap<String, Long> units(Settings settings) {
    SortedMap<String, Long> units = new TreeMap<>();
    SampleDesign design = SampleDesign.read(settings);
    List<String> strata = labels(settings, SampleDesign.STRATA);
    List<String> names = labels(settings, SampleDesign.CLUSTER);
    IntStream.range(0, design.isSurvey() ? size : 0)
        .mapToObj(
            row ->
                List.of(
                    strata.get(row), design.clustered() ? names.get(row) : Integer.toString(row)))
        .distinct()
        .forEach(unit -> units.merge(unit.get(0), 1L, Long::sum));
    return units;
  }

  private Block withDesign(Block plain, Settings settings) {
    SampleDesign design = SampleDesign.read(settings);
    List<String> known = List.copyOf(units(settings).keySet());
    List<String> strata = labels(settings, SampleDesign.STRATA);
    List<String> names = labels(settings, SampleDesign.CLUSTER);
    Block rows =
        settings
            .find(SampleDesign.WEIGHT)
            .map(name -> plain.with(Role.WEIGHT, weights(name)))
            .orElse(plain);
    if (design.isSurvey()) {
      rows =
          rows.with(
              Role.STRATUM,
              strata.stream()
                  .mapToDouble(stratum -> Collections.binarySearch(known, stratum))
                  .toArray());
    }
    return design.clustered()
        ? rows.with(
            Role.SUBJECT,
            IntStream.range(0, size)
                .mapToDouble(
                    row ->
                        design.isSurvey()
                            ? Units.code(strata.get(row), names.get(row))
                            : Units.code(names.get(row)))
                .toArray())
        : rows;
  }

  /** Each row's cell in the column that a setting names, as text; empty if it names none. */
  private List<String> labels(Settings settings, Setting<String> setting) {
    if (!settings.has(setting)) {
      return Collections.nCopies(size, "");
    }
    Covariate kind = kind(settings.get(setting));
    double[] values = markers(kind.name(), List.of());
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw InputException.usage(
          Wording.quote(kind.name()) + " is NaN for a subject. Leave that one out.");
    }
    return Arrays.stream(values)
        .mapToObj(value -> kind.isFactor() ? kind.describe(value) : Decimals.exact(value))
        .toList();
  }

  /** The values of the healthy are not read where only the diseased are fitted by it. */
  private double[] covariate(String name, boolean ofDiseased) {
    double[] values = markers(name, List.of());
    if (ofDiseased && diseased.stream().anyMatch(row -> Double.isNaN(values[row]))) {
      throw InputException.usage(
          Wording.quote(name) + " is NaN for a diseased subject. Leave that one out.");
    }
    return IntStream.range(0, size)
        .mapToDouble(row -> ofDiseased && !diseased.get(row) ? Double.NaN : values[row])
        .toArray();
  }

  private double[] weights(String name) {
    require(name, false);
    double[] weights = markers(name, List.of());
    if (!Arrays.stream(weights).allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
      throw InputException.usage(
          Wording.quote(name)
              + " has a weight that is no positive number. Leave such subjects out.");
    }
    return weights;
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
