package io.robroc.markers;

import io.robroc.analysis.Panel;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.sampling.SampleDesign;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gives each row the score of the panel that was fitted without its fold. */
public record FoldScores(List<Panel> panels, long seed) implements Rows.Mapping {
  static FoldScores of(List<PanelFit> folds, Function<PanelFit, Panel> panel, long seed) {
    return new FoldScores(folds.stream().map(panel).toList(), seed);
  }

  @Override
  public Block apply(Block rows) {
    double[] scores = new double[rows.size()];
    for (int fold = 0; fold < panels.size() && scores.length > 0; fold++) {
      double[] inside = SampleDesign.fold(fold, panels.size(), seed).apply(rows);
      int[] members = IntStream.range(0, inside.length).filter(row -> inside[row] == 1).toArray();
      double[] own = panels.get(fold).apply(rows.select(members)).response();
      IntStream.range(0, own.length).forEach(k -> scores[members[k]] = own[k]);
    }
    return panels.get(0).withScores(rows, scores);
  }

  /** Those of some rows that have a score, with it. */
  Rows scored(Rows rows) {
    Rows.Values scores = Block::response;
    return rows.map(this).filter(scores.then(score -> Double.isNaN(score) ? 0 : 1));
  }
}
