package io.robroc.markers;

import io.robroc.analysis.Panel;
import io.robroc.data.Rows;
import io.robroc.roc.ByGroup;
import io.robroc.roc.MarkerScale;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;

/**
 * What a {@link Combination} made of one cohort.
 *
 * @param panel from all its rows
 */
public record Combined(Panel panel, FoldScores scores, Summary summary, List<Problem> warnings) {
  /** The rows that have a score, with it. Adds what must be said of the panel and of the others. */
  public ByGroup<Rows> scored(ByGroup<Rows> all, List<Problem> said) {
    said.addAll(warnings);
    ByGroup<Rows> scored = all.map(scores::scored);
    ByGroup<Long> lost = ByGroup.of(group -> all.get(group).count() - scored.get(group).count());
    if (lost.healthy() + lost.diseased() > 0) {
      said.add(
          Problem.warning(
              "no_score",
              Wording.byGroup(lost.healthy(), lost.diseased())
                  + " rows have no score, since they lack a marker or have a factor level that the"
                  + " other healthy lack. They count towards the weights, and not towards the"
                  + " accuracy. The combination table has each marker's missing cells."));
    }
    return scored;
  }

  /** Its figures, without its fits. */
  public record Summary(List<Weight> weights, AddedValue added, double level)
      implements Serializable {
    /** The markers that are in use already. */
    public List<String> base() {
      return weights.stream().filter(Weight::inBase).map(Weight::marker).toList();
    }
  }

  /**
   * One marker of the score.
   *
   * @param terms the right side of its formula, with any choice of {@code --auto}
   */
  public record Weight(
      String marker,
      double weight,
      MarkerScale scale,
      String terms,
      boolean inBase,
      long missing,
      long rejected)
      implements Serializable {}
}
