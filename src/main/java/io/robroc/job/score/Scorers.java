package io.robroc.job.score;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.io.model.SavedModel;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A model's scorer for each cohort, made on demand for one shelf at a time. */
public final class Scorers implements Serializable {
  private final SavedModel model;
  private final ScoreChoice choice;
  private final Map<List<String>, Optional<Scorer>> made = new HashMap<>();
  private Map<List<String>, CohortModel> cohorts = Map.of();

  public Scorers(SavedModel model, ScoreChoice choice) {
    this.model = model;
    this.choice = choice;
  }

  public SavedModel model() {
    return model;
  }

  /** With one shelf, the tasks of a JVM share the scorers, and so the AUCs that those work out. */
  public Scorers forTask() {
    return model.shelves().size() == 1 ? this : new Scorers(model, choice);
  }

  /** Empty for a cohort that was not fitted, or not by the estimator. */
  synchronized Optional<Scorer> of(List<String> key) {
    Integer shelf = model.shelfOfKey().get(key);
    if (shelf == null) {
      return Optional.empty();
    }
    CohortModel cohort = load(key, shelf);
    return made.computeIfAbsent(key, unused -> choice.scorer(cohort));
  }

  /** Empty for a cohort that was not fitted. */
  public synchronized Optional<CohortModel> cohort(List<String> key) {
    return Optional.ofNullable(model.shelfOfKey().get(key)).map(shelf -> load(key, shelf));
  }

  private CohortModel load(List<String> key, int shelf) {
    if (!cohorts.containsKey(key)) {
      made.clear();
      try {
        cohorts = model.shelves().get(shelf).load();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Objects.requireNonNull(cohorts.get(key));
  }
}
