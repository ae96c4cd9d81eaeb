package io.robroc.simulation;

import io.robroc.distribution.NormalLaw;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Parsers;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** The true distribution of a group's errors. */
sealed interface ErrorDistribution extends Serializable {

  double draw(RandomGenerator random);

  /** The error whose rank is that of a standard normal value. */
  default double fromNormal(double z) {
    return quantile(Normal.STANDARD.cdf(z));
  }

  double cdf(double value);

  double quantile(double probability);

  String text();

  /**
   * Reads {@code normal}, {@code t:DF}, {@code lognormal:S}, {@code gamma:SHAPE} or {@code
   * bimodal:D}.
   */
  static ErrorDistribution parse(String text) {
    String[] parts = text.split(":", 2);
    if (text.equals("normal")) {
      return Normal.STANDARD;
    } else if (parts.length == 2 && parts[0].equals("t")) {
      return new StudentT(Parsers.number(parts[1], df -> df >= 1, "a number of 1 or more"));
    } else if (parts.length == 2 && parts[0].equals("lognormal")) {
      return new LogNormal(
          Parsers.number(parts[1], s -> s >= 0.001 && s <= 5, "between 0.001 and 5"));
    }
    if (parts.length == 2 && parts[0].equals("gamma")) {
      return new Gamma(
          Parsers.number(parts[1], shape -> shape >= 0.5 && shape <= 1000, "between 0.5 and 1000"));
    }
    if (parts.length == 2 && parts[0].equals("bimodal")) {
      return new Bimodal(
          Parsers.number(parts[1], gap -> gap >= 0 && gap <= 10, "between 0 and 10"));
    }
    throw InputException.usage(
        Wording.quote(text)
            + " is not a distribution. Use \"normal\", \"t:DF\", \"lognormal:S\","
            + " \"gamma:SHAPE\" or \"bimodal:D\".");
  }

  /** The standard normal. */
  enum Normal implements ErrorDistribution {
    STANDARD;

    @Override
    public double draw(RandomGenerator random) {
      return random.nextGaussian();
    }

    @Override
    public double cdf(double value) {
      return NormalLaw.INSTANCE.shareAbove(-value);
    }

    @Override
    public double quantile(double probability) {
      return NormalLaw.INSTANCE.quantile(probability);
    }

    @Override
    public double fromNormal(double z) {
      return z;
    }

    @Override
    public String text() {
      return "normal";
    }
  }

  /** Student's t, not rescaled: with 2 degrees of freedom or fewer it has no variance. */
  record StudentT(double freedom) implements ErrorDistribution {
    /** Bailey's polar method. */
    @Override
    public double draw(RandomGenerator random) {
      double radius = Math.sqrt(freedom * Math.expm1(2 * random.nextExponential() / freedom));
      return radius * Math.cos(random.nextDouble(2 * Math.PI));
    }

    @Override
    public double cdf(double value) {
      return distribution().cumulativeProbability(value);
    }

    @Override
    public double quantile(double probability) {
      return distribution().inverseCumulativeProbability(probability);
    }

    @Override
    public String text() {
      return "t:" + Decimals.exact(freedom);
    }

    private TDistribution distribution() {
      return new TDistribution(null, freedom, 1e-12);
    }
  }

  /** {@code exp(shape * z)}, moved and scaled to mean 0 and variance 1. */
  record LogNormal(double shape) implements ErrorDistribution {
    @Override
    public double draw(RandomGenerator random) {
      return fromNormal(random.nextGaussian());
    }

    @Override
    public double cdf(double value) {
      double relative = value * variation();
      return relative <= -1 ? 0 : Normal.STANDARD.cdf(Math.log1p(relative) / shape + shape / 2);
    }

    @Override
    public double quantile(double probability) {
      return fromNormal(Normal.STANDARD.quantile(probability));
    }

    @Override
    public String text() {
      return "lognormal:" + Decimals.exact(shape);
    }

    @Override
    public double fromNormal(double z) {
      return Math.expm1(shape * (z - shape / 2)) / variation();
    }

    private double variation() {
      return Math.sqrt(Math.expm1(shape * shape));
    }
  }

  /** A gamma variable, moved and scaled to mean 0 and variance 1. */
  record Gamma(double shape) implements ErrorDistribution {
    @Override
    public double draw(RandomGenerator random) {
      return quantile(random.nextDouble());
    }

    @Override
    public double cdf(double value) {
      return distribution().cumulativeProbability(shape + value * Math.sqrt(shape));
    }

    @Override
    public double quantile(double probability) {
      return (distribution().inverseCumulativeProbability(probability) - shape) / Math.sqrt(shape);
    }

    @Override
    public String text() {
      return "gamma:" + Decimals.exact(shape);
    }

    private GammaDistribution distribution() {
      return new GammaDistribution(null, shape, 1, 1e-12);
    }
  }

  /** Two standard normals a gap apart, equally likely, brought to mean 0 and variance 1. */
  record Bimodal(double gap) implements ErrorDistribution {
    @Override
    public double draw(RandomGenerator random) {
      return (random.nextGaussian() + (random.nextBoolean() ? gap : -gap) / 2) / deviation();
    }

    @Override
    public double cdf(double value) {
      double raw = value * deviation();
      return (Normal.STANDARD.cdf(raw - gap / 2) + Normal.STANDARD.cdf(raw + gap / 2)) / 2;
    }

    @Override
    public double quantile(double probability) {
      double z = Normal.STANDARD.quantile(probability);
      return Double.isInfinite(z)
          ? z
          : new BrentSolver(1e-14, 1e-13, 0)
              .solve(
                  1000,
                  value -> cdf(value) - probability,
                  (z - gap - 1) / deviation(),
                  (z + gap + 1) / deviation());
    }

    @Override
    public String text() {
      return "bimodal:" + Decimals.exact(gap);
    }

    private double deviation() {
      return Math.hypot(1, gap / 2);
    }
  }
}
