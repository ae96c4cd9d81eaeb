package io.robroc.estimator;

import static java.util.Objects.requireNonNull;

import io.robroc.roc.ByGroup;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every estimator on offer. */
public final class Estimators {
  private static final List<EstimatorFamily> FAMILIES =
      ServiceLoader.load(EstimatorFamily.class, EstimatorFamily.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Estimators() {}

  public static List<Estimator> all() {
    return FAMILIES.stream().flatMap(family -> family.estimators().stream()).toList();
  }

  public static Estimator named(String name) {
    return Parsers.choice(name, all(), Estimator::name);
  }

  public static List<String> names(List<Estimator> estimators) {
    return estimators.stream().map(Estimator::name).toList();
  }

  /** Those that any of the estimators reads. */
  public static List<Setting<?>> settings(List<Estimator> estimators) {
    return families(estimators).flatMap(family -> family.settings().stream()).distinct().toList();
  }

  /** In the order of {@link #all}. */
  public static Map<Estimator, FittedRoc> fit(
      List<Estimator> estimators, Specification specification, Sample sample) {
    Map<Estimator, FittedRoc> fits = new HashMap<>();
    sample
        .rows()
        .healthy()
        .together(
            families(estimators)
                .<Supplier<Map<Estimator, FittedRoc>>>map(
                    family ->
                        () ->
                            family.fit(
                                estimators.stream().filter(family.estimators()::contains).toList(),
                                specification,
                                sample))
                .toList())
        .forEach(fits::putAll);
    Map<Estimator, FittedRoc> ordered = new LinkedHashMap<>();
    all().stream()
        .filter(estimators::contains)
        .forEach(estimator -> ordered.put(estimator, requireNonNull(fits.get(estimator))));
    return ordered;
  }

  public static FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return families(List.of(estimator))
        .findFirst()
        .orElseThrow()
        .restore(estimator, specification, state);
  }

  private static Stream<EstimatorFamily> families(List<Estimator> estimators) {
    return FAMILIES.stream()
        .filter(family -> !Collections.disjoint(family.estimators(), estimators));
  }
}
