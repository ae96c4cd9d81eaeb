package io.robroc.estimator;

import io.robroc.roc.ByGroup;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Estimators that share their model, and perhaps their work. The families are listed in the
 * resource {@code META-INF/services/io.robroc.estimator.EstimatorFamily}.
 */
public interface EstimatorFamily {
  /** A column of the table {@code fits}, which is there when the family is used. */
  record Figure(String name, String meaning) {}

  /** What a family cannot take, with the reason and the remedy in sentences. */
  record Refusal(String advice, Feature... features) {}

  List<Estimator> estimators();

  default Set<Estimator.Trait> traits(Estimator estimator) {
    return Set.of();
  }

  /** Those that its fits read. They shape the model, and are stored with it. */
  List<Setting<?>> settings();

  /** Whether an estimator has a use for one of those. */
  default boolean heeds(Estimator estimator, Setting<?> setting) {
    return estimator.is(Estimator.Trait.REJECTS_OUTLIERS)
        || !ResidualSettings.ofRobustFits().contains(setting);
  }

  /** The meaning of each of its {@link FittedRoc#figures}, in the order of their columns. */
  default List<Figure> figures() {
    return List.of();
  }

  /** What an estimator does, with its sources, to follow "The robust estimator" in a paper. */
  default String describe(Estimator estimator, Settings settings) {
    return "was used";
  }

  /** It takes all else. Its errors and its line in the manual come from these. */
  default List<Refusal> refusals() {
    return List.of();
  }

  /**
   * Fits some of its estimators, and keeps their order. The result of each must not depend on which
   * others are wanted.
   *
   * @throws InputException if the sample cannot be fitted
   */
  Map<Estimator, FittedRoc> fit(List<Estimator> wanted, Specification specification, Sample sample);

  /** In one group. */
  default long mostRows() {
    return Long.MAX_VALUE;
  }

  /** The inverse of {@link FittedRoc#state}. */
  FittedRoc restore(Estimator estimator, Specification specification, ByGroup<Stored> state);
}
