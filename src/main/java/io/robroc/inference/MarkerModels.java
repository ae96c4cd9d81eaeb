package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The models of one sample.
 *
 * @param against that of the second marker, if there is one
 */
public record MarkerModels(CohortModel model, @Nullable CohortModel against)
    implements Serializable {
  public static MarkerModels of(
      Study study, List<Covariate> covariates, ByGroup<Rows> rows, long seed) {
    Analysis second = study.against();
    return new MarkerModels(
        CohortModel.fit(study.analysis(), covariates, rows, seed),
        second == null
            ? null
            : CohortModel.fit(second, covariates, Study.secondMarker(rows), seed));
  }

  /** Fits other rows afresh, the choice of a transform included. Only the knots stay. */
  MarkerModels refit(Study study, ByGroup<Rows> rows, long seed) {
    Analysis second = study.against();
    return new MarkerModels(
        model.refit(study.analysis(), rows, seed),
        against == null || second == null
            ? null
            : against.refit(second, Study.secondMarker(rows), seed));
  }

  /** See {@link CohortModel#withHealthyOf}; the others have the same transforms. */
  Optional<MarkerModels> withHealthyOf(MarkerModels other) {
    CohortModel second =
        against == null ? null : against.withHealthyOf(requireNonNull(other.against)).orElse(null);
    return model.withHealthyOf(other.model).map(first -> new MarkerModels(first, second));
  }

  /** The study with these transforms in place of any that it would choose. */
  Study settle(Study study) {
    return new Study(
        model.analysis(), against == null ? null : against.analysis(), study.resampling());
  }

  MarkerModels only(List<Estimator> some) {
    return new MarkerModels(model.only(some), against == null ? null : against.only(some));
  }

  public boolean converged(Estimator estimator) {
    return model.converged(estimator) && (against == null || against.converged(estimator));
  }
}
