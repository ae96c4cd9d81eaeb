package io.robroc.regression;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches rows in memory for the S fit (Rousseeuw and Yohai, 1984), the coefficients whose
 * residuals have the least {@link MScale}, and for the other local minima that lie lowest.
 */
final class SSearch {
  private static final int MAX_TRIALS = 200;
  private static final int MINIMA = 3;

  private static final int MAX_EXCHANGE_ROUNDS = 50;

  private final Block block;
  private final MeanFunction mean;
  private final MScale scales;
  private final SRefinement refinement;
  private final @Nullable SubsampleScreen screen;

  SSearch(Block block, MeanFunction mean, MScale scales) {
    this.block = block;
    this.mean = mean;
    this.scales = scales;
    refinement = new SRefinement(Rows.of(block), mean, scales);
    screen = SubsampleScreen.of(block, mean, scales);
  }

  /** The lowest minima reached from the starts, best first; none if no start had a finite scale. */
  List<Candidate> run(StartingPoints starts) {

    // The share of good starts falls as the model widens, and with it the share worth improving.
    int trials = Math.min(MAX_TRIALS, Math.min(starts.count() / 6 + 1, starts.count() / 25 + 25));
    BestCandidates promising = new BestCandidates(trials);
    while (starts.hasNext()) {
      consider(starts.next(promising), promising);
    }
    BestCandidates finalists = new BestCandidates(Math.max(MINIMA, trials / 8));
    promising.candidates().forEach(start -> finalists.offer(refinement.improve(start)));
    BestCandidates minima = new BestCandidates(MINIMA);
    finalists.candidates().forEach(finalist -> minima.offer(refinement.finish(finalist)));
    List.copyOf(minima.candidates()).forEach(minimum -> minima.offer(exchange(minimum)));
    return minima.candidates();
  }

  private void consider(double[] coefficients, BestCandidates shortlist) {
    if (screen != null
        && shortlist.isFull()
        && screen.rulesOut(coefficients, shortlist.worstScale())) {
      return;
    }
    double[] residuals =
        mean.residuals(block, coefficients, Scratch.ofSize(block.size()).residuals());
    if (!shortlist.isFull()) {
      shortlist.offer(
          new Candidate(
              coefficients,
              scales
                  .rough()
                  .solve(
                      residuals,
                      block.givenWeights(),
                      shortlist.candidates().isEmpty() ? 1 : shortlist.worstScale()),
              false));
    } else if (scales.isBelow(residuals, block.givenWeights(), shortlist.worstScale())) {
      double scale = scales.rough().solve(residuals, block.givenWeights(), shortlist.worstScale());
      shortlist.offer(new Candidate(coefficients, scale, false));
    }
  }

  /**
   * A subset has one row of each factor level, so with many levels some level starts on an outlier,
   * and stays there. The level's other rows then have no weight and a high leverage. This moves the
   * fit through each such row in turn, and keeps the moves that lower the scale.
   */
  private Candidate exchange(Candidate start) {
    Candidate best = start;
    for (int round = 0; round < MAX_EXCHANGE_ROUNDS && best.scale() > 0; round++) {
      Candidate moved = exchangeRound(best);
      if (!moved.beats(best)) {
        break;
      }
      best = refinement.finish(moved);
    }
    return best;
  }

  private Candidate exchangeRound(Candidate start) {
    double[][] gradient = mean.gradient(block, start.coefficients());
    Block slopes = block.withColumns(gradient);
    Cholesky information =
        refinement
            .objective(start)
            .expand(refinement.rows(), start.coefficients(), QuadraticModel.Matrices.REWEIGHTED)
            .reweighted()
            .decompose();
    // The weights of the S fit average about one half, so this is twice the usual leverage.
    double high = 4.0 * gradient.length / block.size();
    Candidate best = start;
    double[] residuals = mean.residuals(block, best.coefficients());
    for (int i = 0; i < block.size() && best.scale() > 0; i++) {
      if (Math.abs(residuals[i]) < Bisquare.HALF_BREAKDOWN.tuning() * best.scale()) {
        continue;
      }
      double[] row = slopes.row(i);
      double[] direction = information.solve(row);
      double leverage = Vectors.dot(row, direction);
      if (leverage > high) {
        double[] moved = Vectors.moved(best.coefficients(), residuals[i] / leverage, direction);
        double[] movedResiduals = mean.residuals(block, moved);
        if (scales.isBelow(movedResiduals, block.givenWeights(), best.scale() * (1 - 1e-9))) {
          best =
              new Candidate(
                  moved, scales.solve(movedResiduals, block.givenWeights(), best.scale()), false);
          residuals = movedResiduals;
        }
      }
    }
    return best;
  }
}
