package io.robroc.procedure;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.choice.Choice;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a {@link Procedure} made of one sample: a model for each marker.
 *
 * @param chosen the procedure with the choices of {@code auto}, which a refit keeps
 */
public record Fitted(Procedure chosen, List<CohortModel> models, List<Choice> choices)
    implements Serializable {
  /** That of the first marker. */
  public CohortModel model() {
    return models.get(0);
  }

  /** Fits other rows afresh, any {@code --transform auto} included. The knots stay. */
  public Fitted refit(ByGroup<Rows> rows, long seed) {
    CohortResult.requireBothGroups(rows);
    return with(
        marker ->
            models
                .get(marker)
                .refit(chosen.markers().get(marker), Procedure.ofMarker(marker, rows), seed));
  }

  /** So that a refit keeps the transforms too. */
  public Fitted settled() {
    return new Fitted(
        new Procedure(models.stream().map(CohortModel::analysis).toList()), models, choices);
  }

  /** See {@link CohortModel#withHealthyOf}; the others have the same transforms. */
  public Optional<Fitted> withHealthyOf(Fitted other) {
    return model()
        .withHealthyOf(other.model())
        .map(
            first ->
                with(
                    marker ->
                        marker == 0
                            ? first
                            : models
                                .get(marker)
                                .withHealthyOf(other.models.get(marker))
                                .orElseThrow()));
  }

  public Fitted only(List<Estimator> some) {
    return new Fitted(
        chosen.only(some), models.stream().map(model -> model.only(some)).toList(), choices);
  }

  public boolean converged(Estimator estimator) {
    return models.stream().allMatch(model -> model.converged(estimator));
  }

  private Fitted with(IntFunction<CohortModel> model) {
    return new Fitted(chosen, IntStream.range(0, models.size()).mapToObj(model).toList(), choices);
  }

  /** Such as "3 healthy and 2 diseased"; in a comparison, for each marker. */
  public String describeRejected() {
    return models.stream()
        .map(
            own ->
                Wording.byGroup(own.rejected(Group.HEALTHY), own.rejected(Group.DISEASED))
                    + (models.size() > 1
                        ? " for " + Wording.printable(own.analysis().formula().marker())
                        : ""))
        .collect(Collectors.joining(", and "));
  }
}
