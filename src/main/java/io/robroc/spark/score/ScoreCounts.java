package io.robroc.spark.score;

import io.robroc.analysis.Scorer;
import io.robroc.formula.Covariate;
import io.robroc.io.input.Input;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What became of some rows. */
final class ScoreCounts implements Serializable {
  private final SortedMap<String, Long> unscored = new TreeMap<>();
  private long scored;
  private long positive;
  private long extrapolated;

  /** From the files that were written, so that a task which ran twice counts once. */
  static ScoreCounts of(Dataset<Row> scores) {
    ScoreCounts counts = new ScoreCounts();
    for (Row kind : scores.groupBy("problem", "positive", "extrapolated").count().collectAsList()) {
      if (kind.isNullAt(0)) {
        counts.addScored(kind.getLong(3), kind.getBoolean(1), kind.getBoolean(2));
      } else {
        counts.unscored.put(kind.getString(0), kind.getLong(3));
      }
    }
    return counts;
  }

  void add(Scorer.Result result) {
    if (result instanceof Scorer.Score score) {
      addScored(1, score.positive(), score.extrapolated());
    } else {
      unscored.merge(((Scorer.Unscored) result).text(), 1L, Long::sum);
    }
  }

  void merge(ScoreCounts other) {
    scored += other.scored;
    positive += other.positive;
    extrapolated += other.extrapolated;
    other.unscored.forEach((problem, rows) -> unscored.merge(problem, rows, Long::sum));
  }

  ScoreJob.Outcome outcome(Scoring.Choice choice, Input table, List<Covariate> covariates) {
    List<Problem> warnings = new ArrayList<>(table.censoringWarnings());
    unscored.forEach(
        (problem, rows) ->
            warnings.add(
                Problem.warning(
                    "not_scored",
                    "no score for "
                        + Wording.count(rows, "row")
                        + " ("
                        + Wording.printable(problem)
                        + ")."
                        + levelsConcerned(problem, covariates))));
    return new ScoreJob.Outcome(
        table.detected(), choice, scored, positive, extrapolated, unscored, warnings);
  }

  private static String levelsConcerned(String problem, List<Covariate> covariates) {
    return covariates.stream()
        .filter(factor -> problem.equals(Scorer.Unscored.unseenLevel(factor.name()).text()))
        .map(factor -> " The model's levels are " + Wording.list(factor.levels()) + ".")
        .findAny()
        .orElse("");
  }

  private void addScored(long rows, boolean isPositive, boolean isExtrapolated) {
    scored += rows;
    positive += isPositive ? rows : 0;
    extrapolated += isExtrapolated ? rows : 0;
  }
}
