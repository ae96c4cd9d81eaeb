package io.robroc.spark.score;

import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Scorer;
import io.robroc.io.model.SavedModel;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A model's scorer for each cohort, made on demand for one shelf at a time. */
final class Scorers implements Serializable {
  private final SavedModel model;
  private final Scoring.Choice choice;
  private final Map<List<String>, Scorer> made = new HashMap<>();
  private Map<List<String>, CohortModel> cohorts = Map.of();

  Scorers(SavedModel model, Scoring.Choice choice) {
    this.model = model;
    this.choice = choice;
  }

  SavedModel model() {
    return model;
  }

  /** With one shelf, the tasks of a JVM share the scorers, and so the AUCs that those work out. */
  Scorers forTask() {
    return model.shelves().size() == 1 ? this : new Scorers(model, choice);
  }

  /** Empty for a cohort that was not fitted. */
  synchronized Optional<Scorer> of(List<String> key) throws IOException {
    Integer shelf = model.shelfOfKey().get(key);
    if (shelf == null) {
      return Optional.empty();
    }
    if (!cohorts.containsKey(key)) {
      made.clear();
      cohorts = model.shelves().get(shelf).load();
    }
    CohortModel cohort = Objects.requireNonNull(cohorts.get(key));
    return Optional.of(
        made.computeIfAbsent(key, unused -> new Scorer(cohort, choice.estimator(), choice.fpf())));
  }
}
