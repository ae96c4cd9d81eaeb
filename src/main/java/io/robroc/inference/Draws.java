package io.robroc.inference;

import io.robroc.sampling.Bounds;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What one estimator's draws say, be they a bootstrap's or a posterior's.
 *
 * @param freedom the degrees of freedom that its limits were widened for
 * @param count those that were asked for, of which some may have failed
 * @param numbers those of the others, from 1
 * @param band limits for all points' AUCs at once; of a bootstrap only, as are the tests
 * @param tests the overall one first; none without covariates
 * @param mixing at each point, of a posterior only
 */
public record Draws(
    String method,
    double level,
    double freedom,
    int count,
    List<Integer> numbers,
    Map<Figure, List<Draws.Summary>> figures,
    List<Bounds> band,
    List<Draws.Test> tests,
    List<Mixing> mixing) {
  /**
   * What they say of one value.
   *
   * @param unbiased the percentiles of a bootstrap with Efron's (1981) correction for bias
   * @param centre what the draws of a bootstrap vary about
   * @param pValue of a difference: the level at which its interval would just hold zero
   * @param kept its draws in the order of their numbers, if they are to be written
   */
  public record Summary(Bounds bounds, Bounds unbiased, double centre, double pValue, double[] kept)
      implements Serializable {
    static final Summary UNKNOWN = new Summary(Bounds.UNKNOWN, new double[0]);

    Summary(Bounds bounds, double[] kept) {
      this(bounds, Bounds.UNKNOWN, Double.NaN, Double.NaN, kept);
    }

    Summary with(Bounds other, double otherPValue) {
      return new Summary(other, unbiased, centre, otherPValue, kept);
    }
  }

  /**
   * A test of whether accuracy depends on a term.
   *
   * @param statistic the contrast's sum of squares over its mean under the null hypothesis
   */
  public record Test(String term, double statistic, double pValue) implements Serializable {}

  /** Unknown for a figure that was not drawn. */
  public Summary of(Figure figure, int index) {
    List<Summary> own = figures.get(figure);
    return own == null ? Summary.UNKNOWN : own.get(index);
  }

  public Bounds interval(Statistic statistic, int index) {
    return of(Figure.of(statistic), index).bounds();
  }

  Draws with(Map<Figure, List<Summary>> others, List<Bounds> otherBand) {
    return new Draws(method, level, freedom, count, numbers, others, otherBand, tests, mixing);
  }
}
