package io.robroc.inference;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Decision;
import io.robroc.data.Block;
import io.robroc.estimator.Estimator;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What is measured of a sample and of each of its draws.
 *
 * @param contrasts those of the tests, which only a bootstrap has
 */
public record Questions(
    List<Statistic> statistics,
    Block points,
    double[] fpfs,
    Decision decision,
    OriginalTerms original,
    Map<Estimator, Contrasts> contrasts)
    implements Serializable {
  public Questions(
      List<Statistic> statistics,
      Block points,
      double[] fpfs,
      Decision decision,
      CohortModel model) {
    this(statistics, points, fpfs, decision, OriginalTerms.of(model), Map.of());
  }

  Questions with(Map<Estimator, Contrasts> tested) {
    return new Questions(statistics, points, fpfs, decision, original, tested);
  }
}
