package io.robroc.estimator;

import io.robroc.roc.ByGroup;
import io.robroc.settings.Decimals;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  static EstimatorFamily family(Estimator estimator) {
    return FAMILIES.stream()
        .filter(family -> family.estimators().contains(estimator))
        .findFirst()
        .orElseThrow();
  }

  public static List<Estimator> all() {
    return FAMILIES.stream().flatMap(family -> family.estimators().stream()).toList();
  }

  public static Estimator named(String name) {
    return Parsers.choice(name, all(), Estimator::name);
  }

  /** The one for a coarse marker. */
  public static Estimator byRanks() {
    return all().stream().filter(Estimator.Trait.RANKS_ONLY).findFirst().orElseThrow();
  }

  /** Why one of them cannot take one of some features, with the remedy; empty if all can. */
  public static Optional<String> objection(List<Estimator> estimators, List<Feature> features) {
    for (Estimator estimator : estimators) {
      for (EstimatorFamily.Refusal refusal : family(estimator).refusals()) {
        Optional<Feature> refused =
            Stream.of(refusal.features()).filter(features::contains).findFirst();
        if (refused.isPresent()) {
          return Optional.of(
              estimator.name() + " cannot take " + refused.get().label() + ". " + refusal.advice());
        }
      }
    }
    return Optional.empty();
  }

  /** The same for a group of so many rows. */
  public static Optional<String> objectionToSize(List<Estimator> estimators, long rows) {
    return estimators.stream()
        .filter(each -> rows > family(each).mostRows())
        .findFirst()
        .map(
            each ->
                String.format(
                    "%s takes at most %s in a group, and one has %s. Use --estimator robust, which"
                        + " has no limit, or fewer rows by --where or --by.",
                    each.name(),
                    Wording.count(family(each).mostRows(), "row"),
                    Decimals.grouped(rows)));
  }

  /** See {@link EstimatorFamily#describe}. */
  public static String describe(Estimator estimator, Settings settings) {
    return family(estimator).describe(estimator, settings);
  }

  public static List<String> names(List<Estimator> estimators) {
    return estimators.stream().map(Estimator::name).toList();
  }

  /** Those that any of the estimators reads. */
  public static List<Setting<?>> settings(List<Estimator> estimators) {
    return families(estimators).flatMap(family -> family.settings().stream()).distinct().toList();
  }

  /** Whether any of them has a use for a setting of its family. */
  public static boolean heed(List<Estimator> estimators, Setting<?> setting) {
    return estimators.stream()
        .anyMatch(
            each -> family(each).settings().contains(setting) && family(each).heeds(each, setting));
  }

  public static List<EstimatorFamily.Figure> figures(List<Estimator> estimators) {
    return families(estimators).flatMap(family -> family.figures().stream()).toList();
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
    return sample.eachOf(
        List.copyOf(fits.keySet()),
        estimator ->
            ShapedRoc.of(Objects.requireNonNull(fits.get(estimator)), specification, sample));
  }

  public static FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    return ShapedRoc.restore(
        family(estimator).restore(estimator, specification, state), specification, state);
  }

  private static Stream<EstimatorFamily> families(List<Estimator> estimators) {
    return FAMILIES.stream()
        .filter(family -> !Collections.disjoint(family.estimators(), estimators));
  }
}
