package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.data.Tasks;
import io.robroc.roc.RocCurve;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/**
 * The draws that a Bayesian fit is the mean of, one chain after another. Chains are equally long.
 */
public interface Posterior extends Serializable {
  /** What is made of every draw's curve at one point, perhaps on another machine. */
  interface Summary<R> extends Function<List<RocCurve>, R>, Serializable {}

  int chains();

  int draws();

  /**
   * A summary at each of some points where the fit has a curve. The draws' curves are quick at the
   * given false positive fractions, and afterwards so is the fit's own.
   */
  <R extends Serializable> List<R> summarise(
      Block points, double[] fpfs, Summary<R> summary, Tasks tasks);

  /** In each draw, the placement value of a row at which the healthy have a distribution. */
  double[] placements(Block rows, int row);
}
