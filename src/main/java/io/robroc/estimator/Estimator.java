package io.robroc.estimator;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/**
 * One way to estimate the curves, which an {@link EstimatorFamily} offers.
 *
 * @param name as {@code --estimator}, the tables and the model file spell it
 */
public record Estimator(String name) implements Serializable {
  /** What its family may declare of it. */
  public enum Trait implements Predicate<Estimator> {
    /** Its {@link Residuals} may give rows no weight. */
    REJECTS_OUTLIERS,
    /**
     * Only the order of the markers counts, so they may be tied, be words, or lie beyond a limit.
     */
    RANKS_ONLY,
    /** It trades bias for variance. A refit to a draw smooths less, and so shows that bias. */
    SMOOTHS,
    /** Its limits come from a {@link Posterior}, and never from a bootstrap. */
    POSTERIOR;

    @Override
    public boolean test(Estimator estimator) {
      return estimator.is(this);
    }
  }

  public boolean is(Trait trait) {
    return Estimators.family(this).traits(this).contains(trait);
  }

  /** The one that speaks for several: the first that rejects outliers, or else the first. */
  public static Estimator leading(List<Estimator> estimators) {
    return estimators.stream().filter(Trait.REJECTS_OUTLIERS).findFirst().orElse(estimators.get(0));
  }
}
