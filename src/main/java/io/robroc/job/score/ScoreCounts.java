package io.robroc.job.score;

import io.robroc.analysis.Centiles;
import io.robroc.analysis.Scorer;
import io.robroc.formula.Covariate;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** What became of some rows. */
public final class ScoreCounts implements Serializable {
  private final SortedMap<String, Long> unscored = new TreeMap<>();
  private long scored;
  private long positive;
  private long extrapolated;
  private long filtered;

  public long scored() {
    return scored;
  }

  /** Or outside the limits. */
  public long positive() {
    return positive;
  }

  public long extrapolated() {
    return extrapolated;
  }

  long filtered() {
    return filtered;
  }

  void addFiltered(long rows) {
    filtered += rows;
  }

  /** Those that are written. */
  public long rows() {
    return scored + unscored.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The rows without a score, by their problem. */
  SortedMap<String, Long> unscored() {
    return unscored;
  }

  public void addUnscored(long rows, String problem) {
    unscored.merge(problem, rows, Long::sum);
  }

  void add(Scorer.Result result) {
    if (result instanceof Scorer.Score score) {
      addScored(1, score.positive(), score.extrapolated());
    } else if (result instanceof Scorer.Flagged flagged) {
      addScored(1, flagged.side() != Centiles.Side.WITHIN, flagged.extrapolated());
    } else {
      addUnscored(1, ((Scorer.Unscored) result).text());
    }
  }

  void merge(ScoreCounts other) {
    scored += other.scored;
    positive += other.positive;
    extrapolated += other.extrapolated;
    other.unscored.forEach((problem, rows) -> unscored.merge(problem, rows, Long::sum));
  }

  List<Problem> warnings(List<Covariate> covariates) {
    List<Problem> warnings = new ArrayList<>();
    unscored.forEach(
        (problem, rows) ->
            warnings.add(
                Problem.warning(
                    "not_scored",
                    String.format(
                        "no score for %s (%s).%s",
                        Wording.count(rows, "row"),
                        Wording.printable(problem),
                        levelsConcerned(problem, covariates)))));
    return warnings;
  }

  private static String levelsConcerned(String problem, List<Covariate> covariates) {
    return covariates.stream()
        .filter(factor -> problem.equals(Scorer.Unscored.unseenLevel(factor.name()).text()))
        .map(factor -> " The model's levels are " + Wording.list(factor.levels()) + ".")
        .findAny()
        .orElse("");
  }

  public void addScored(long rows, boolean isPositive, boolean isExtrapolated) {
    scored += rows;
    positive += isPositive ? rows : 0;
    extrapolated += isExtrapolated ? rows : 0;
  }
}
