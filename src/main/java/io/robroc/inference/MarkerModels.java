package io.robroc.inference;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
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
      Study study, List<Covariate> covariates, Block healthy, Block diseased, long seed) {
    Analysis second = study.against();
    return new MarkerModels(
        CohortModel.fit(study.analysis(), covariates, Rows.of(healthy), Rows.of(diseased), seed),
        second == null
            ? null
            : CohortModel.fit(
                second,
                covariates,
                Rows.of(study.secondMarker(healthy)),
                Rows.of(study.secondMarker(diseased)),
                seed));
  }

  /** Fits other rows afresh, the choice of a transform included. Only the knots stay. */
  MarkerModels refit(Study study, Block healthy, Block diseased, long seed) {
    Analysis second = study.against();
    return new MarkerModels(
        model.refit(study.analysis(), Rows.of(healthy), Rows.of(diseased), seed),
        against == null || second == null
            ? null
            : against.refit(
                second,
                Rows.of(study.secondMarker(healthy)),
                Rows.of(study.secondMarker(diseased)),
                seed));
  }

  /** See {@link CohortModel#withHealthyOf}; the others have the same transforms. */
  Optional<MarkerModels> withHealthyOf(MarkerModels other) {
    return model
        .withHealthyOf(other.model)
        .map(
            first ->
                new MarkerModels(
                    first,
                    against == null || other.against == null
                        ? null
                        : against.withHealthyOf(other.against).orElseThrow()));
  }

  /** The study with these transforms in place of any that it would choose. */
  Study settle(Study study) {
    return new Study(
        model.analysis(), against == null ? null : against.analysis(), study.resampling());
  }

  public boolean converged(Estimator estimator) {
    return model.converged(estimator) && (against == null || against.converged(estimator));
  }
}
