package io.robroc.estimator;

import io.robroc.formula.Formula;
import io.robroc.roc.ByGroup;
import io.robroc.settings.Parsers;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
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

  /** The one for a coarse marker. */
  public static Estimator byRanks() {
    return all().stream().filter(Estimator::ranksOnly).findFirst().orElseThrow();
  }

  /** See {@link EstimatorFamily#objection}. */
  public static Optional<String> objection(List<Estimator> estimators, Formula formula) {
    return families(estimators).flatMap(family -> family.objection(formula).stream()).findFirst();
  }

  /** See {@link EstimatorFamily#objectionToSize}. */
  public static Optional<String> objectionToSize(List<Estimator> estimators, long rows) {
    return families(estimators)
        .flatMap(family -> family.objectionToSize(rows).stream())
        .findFirst();
  }

  /** See {@link EstimatorFamily#describe}. */
  public static String describe(Estimator estimator, Settings settings) {
    return families(List.of(estimator)).findFirst().orElseThrow().describe(estimator, settings);
  }

  public static List<String> names(List<Estimator> estimators) {
    return estimators.stream().map(Estimator::name).toList();
  }

  /** Those that any of the estimators reads. */
  public static List<Setting<?>> settings(List<Estimator> estimators) {
    return families(estimators).flatMap(family -> family.settings().stream()).distinct().toList();
  }

  public static List<EstimatorFamily.Figure> figures(List<Estimator> estimators) {
    return families(estimators).flatMap(family -> family.figures().stream()).toList();
  }

  public static List<Problem> intervalWarnings(List<Estimator> estimators) {
    return families(estimators).flatMap(family -> family.intervalWarning().stream()).toList();
  }

  /** In the order of {@link #all}. */
  public static Map<Estimator, FittedRoc> fit(
      List<Estimator> estimators, Specification specification, Sample sample) {
    Function<EstimatorFamily, Map<Estimator, FittedRoc>> fit =
        family ->
            family.fit(
                family.estimators().stream().filter(estimators::contains).toList(),
                specification,
                sample);
    Map<Estimator, FittedRoc> fits = new LinkedHashMap<>();
    sample.rows().healthy().together(families(estimators).toList(), fit).forEach(fits::putAll);
    return fits;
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
