package io.robroc.job.score;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Centiles;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.inference.BeyondData;
import io.robroc.io.model.SavedModel;
import io.robroc.roc.Group;
import io.robroc.settings.Problem;
import io.robroc.table.ScoreTable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model's scorer for each cohort, made on demand for one shelf at a time. */
public final class Scorers implements Serializable {
  private final SavedModel model;
  private final ScoreChoice choice;
  private final Map<List<String>, Optional<Scorer>> made = new HashMap<>();
  private transient SavedModel.@Nullable Cohorts cohorts;
  private int openShelf;

  public Scorers(SavedModel model, ScoreChoice choice) {
    this.model = model;
    this.choice = choice;
  }

  ScoreChoice choice() {
    return choice;
  }

  /** The columns that they add to those with some names. */
  public ScoreTable table(List<String> input) {
    return new ScoreTable(input, ScoreTable.Kind.of(model.header().analysis()));
  }

  public SavedModel model() {
    return model;
  }

  /** With one shelf, the tasks of a JVM share the scorers, and so the AUCs that those work out. */
  public Scorers forTask() {
    return model.isShelved() ? new Scorers(model, choice) : this;
  }

  /**
   * Empty for a cohort that was not fitted, or not by the estimator. With {@code again}, it is kept
   * while its shelf is open.
   */
  synchronized Optional<Scorer> of(List<String> key, boolean again) {
    Optional<Scorer> scorer =
        made.containsKey(key) ? requireNonNull(made.get(key)) : cohort(key).flatMap(choice::scorer);
    if (again && model.shelfOfKey().containsKey(key)) {
      made.put(key, scorer);
    }
    return scorer;
  }

  /** Empty for a cohort that was not fitted. */
  public synchronized Optional<CohortModel> cohort(List<String> key) {
    return Optional.ofNullable(model.shelfOfKey().get(key)).map(shelf -> load(key, shelf));
  }

  /** What must be said of the thresholds. Of a large model, only the first shelf is looked at. */
  Optional<Problem> warning() {
    return model.shelfOfKey().entrySet().stream()
        .filter(entry -> entry.getValue() == 0)
        .map(entry -> cohort(entry.getKey()).orElseThrow())
        .min(Comparator.comparingLong(cohort -> cohort.rows(Group.HEALTHY)))
        .flatMap(
            cohort ->
                choice
                    .estimatorOf(cohort)
                    .flatMap(
                        own ->
                            BeyondData.of(
                                cohort,
                                own,
                                Optional.ofNullable(choice.centiles())
                                    .map(Centiles::fpfs)
                                    .orElse(new double[] {choice.fpf()}))))
        .map(
            warning ->
                Problem.warning(
                    warning.code(),
                    (model.shelfOfKey().size() > 1
                            ? "in a cohort of the model, "
                            : "in the model, ")
                        + warning.message()));
  }

  private CohortModel load(List<String> key, int shelf) {
    if (cohorts == null || shelf != openShelf) {
      openShelf = shelf;
      made.clear();
      try {
        cohorts = model.shelves().get(shelf).load();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return cohorts.get(key);
  }
}
