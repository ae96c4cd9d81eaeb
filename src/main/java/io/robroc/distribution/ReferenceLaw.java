package io.robroc.distribution;

import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The distribution whose tails the residuals are held against.
 *
 * @param freedom of Student's t; infinite for the normal
 * @param unit what a residual of 1 is on that distribution's scale, so that the quartiles agree
 */
public record ReferenceLaw(double freedom, double unit) implements Serializable {
  public static final ReferenceLaw NORMAL = new ReferenceLaw(Double.POSITIVE_INFINITY, 1);

  /** Stands for the law that a {@link TailMixture} fits to each tail. */
  public static final ReferenceLaw FITTED = new ReferenceLaw(Double.NaN, 1);

  public static ReferenceLaw parse(String text) {
    if (text.equals("normal") || text.equals("fitted")) {
      return text.equals("normal") ? NORMAL : FITTED;
    }
    double freedom = text.startsWith("t:") ? Decimals.parse(text.substring(2)).orElse(0) : 0;
    if (!(freedom >= 1 && freedom <= 1e6)) {
      throw InputException.usage(
          Wording.quote(text)
              + " is not a reference. Use normal, fitted, or t:DF with 1 or more degrees of"
              + " freedom, as in t:3.");
    }
    double quartile = new TDistribution(null, freedom, 1e-13).inverseCumulativeProbability(0.75);
    return new ReferenceLaw(freedom, quartile / NormalLaw.INSTANCE.quantile(0.75));
  }

  public String label() {
    return equals(NORMAL) ? "normal" : equals(FITTED) ? "fitted" : "t:" + Decimals.exact(freedom);
  }

  /** The chance of lying beyond {@code -size} or {@code size}. */
  double tails(double size) {
    return Double.isInfinite(freedom)
        ? 2 * NormalLaw.INSTANCE.shareAbove(size)
        : 2 * new TDistribution(null, freedom).cumulativeProbability(-Math.min(size * unit, 1e150));
  }
}
