package io.robroc.roc;

import java.io.Serializable;

/**
 * A threshold on the working scale, and the shares of each group above it: by the estimator's
 * weights, and over all rows, the rejected ones too.
 */
public record OperatingPoint(
    double threshold, double fpf, double tpf, double fpfAllRows, double tpfAllRows)
    implements Serializable {
  public double youden() {
    return tpf - fpf;
  }

  /** With other shares, of all rows too. */
  public OperatingPoint with(double otherFpf, double otherTpf) {
    return new OperatingPoint(threshold, otherFpf, otherTpf, otherFpf, otherTpf);
  }
}
