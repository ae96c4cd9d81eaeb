package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.roc.RocCurve;
import java.io.Serializable;
import java.util.List;

/**
 * The draws that a Bayesian fit is the mean of, one chain after another. Chains are equally long.
 */
public interface Posterior extends Serializable {
  int chains();

  int draws();

  /** Each draw's curve at a point where the fit has one. */
  List<RocCurve> curves(Block points, int point);

  /** In each draw, the placement value of a row at which the healthy have a distribution. */
  double[] placements(Block rows, int row);
}
