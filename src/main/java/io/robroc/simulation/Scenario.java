package io.robroc.simulation;

import io.robroc.analysis.Analysis;
import io.robroc.data.RandomStreams;
import io.robroc.estimator.Estimator;
import io.robroc.inference.Study;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.Setting;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One cell of a sweep: two populations, and an analysis of samples from them. */
public final class Scenario implements Serializable {
  /** In a description, stands for a setting that was not given. */
  static final String DEFAULT = "default";

  /** Stands for one that {@code auto} chooses in each replication. */
  static final String CHOSEN = "chosen";

  private final ByGroup<Population> populations;
  private final double[] grid;
  private final Study study;
  private final boolean large;
  private final Map<String, Serializable> description;
  private transient double @Nullable [] trueAucs;

  Scenario(
      ByGroup<Population> populations,
      double[] grid,
      Study study,
      boolean large,
      Map<String, Serializable> description) {
    this.populations = populations;
    this.grid = grid;
    this.study = study;
    this.large = large;
    this.description = description;
  }

  Population population(Group group) {
    return populations.get(group);
  }

  /** The values of x at which the estimates are scored. */
  public double[] grid() {
    return grid;
  }

  public Analysis analysis() {
    return study.analysis();
  }

  Study study() {
    return study;
  }

  /** Whether its bootstrap is that of a distributed fit. */
  boolean isLarge() {
    return large;
  }

  /** Kept, since they may take longer than a chunk of replications does. */
  public synchronized double[] trueAucs() {
    if (trueAucs == null) {
      trueAucs = new TrueRoc(this).aucs();
    }
    return trueAucs;
  }

  public List<Estimator> estimators() {
    return analysis().estimators();
  }

  /** Every setting, as a String, a Long or a Double, by the name of its column. */
  public Map<String, Serializable> description() {
    return description;
  }

  /**
   * Whether two values in descriptions, null for one that is absent, mean the same for a setting of
   * this scenario.
   */
  public boolean meansTheSame(Setting<?> setting, @Nullable String first, @Nullable String second) {
    return meaning(setting, first).equals(meaning(setting, second));
  }

  private Optional<String> meaning(Setting<?> setting, @Nullable String text) {
    return Optional.ofNullable(text)
        .filter(given -> !given.equals(DEFAULT))
        .or(() -> setting.defaultText(analysis().settings()))
        .map(given -> setting.accepts(given) ? setting.canonical(given) : given)
        .map(canonical -> canonical.replace(" ", ""));
  }

  /** About how many rows one replication fits. */
  long rows() {

    return (long) (populations.healthy().size() + populations.diseased().size())
        * Math.max(1, study.resampling().draws());
  }

  /** Of the populations alone, so that scenarios that differ in the analysis see the same data. */
  long streamKey() {
    String both = String.join("|", populations.map(Population::identity).both());
    return RandomStreams.derive(analysis().seed(), both.chars().asLongStream().toArray());
  }
}
