package io.robroc.estimator.bayes;

import io.robroc.data.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Draws of one group's mixture. Each array has the components of one draw after another.
 *
 * @param coefficients an array for each column of the design
 * @param sharpness one over each standard deviation
 */
record MixtureDraws(double[] weights, double[][] coefficients, double[] sharpness)
    implements Serializable {
  static final int COMPONENTS = 10;

  static MixtureDraws empty(int draws, int width) {
    int size = draws * COMPONENTS;
    return new MixtureDraws(new double[size], new double[width][size], new double[size]);
  }

  static MixtureDraws join(List<MixtureDraws> chains) {
    double[][] coefficients = new double[chains.get(0).coefficients.length][];
    Arrays.setAll(coefficients, j -> joined(chains, chain -> chain.coefficients[j]));
    return new MixtureDraws(
        joined(chains, MixtureDraws::weights),
        coefficients,
        joined(chains, MixtureDraws::sharpness));
  }

  private static double[] joined(List<MixtureDraws> chains, Function<MixtureDraws, double[]> part) {
    return chains.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
  }

  int size() {
    return weights.length / COMPONENTS;
  }

  /** The mean of the draws' laws at a row of the design, which is that of a new subject. */
  Mixture predictive(double[] terms) {
    return new Mixture(weights, means(terms), sharpness, 0, weights.length, size());
  }

  /** Each draw's law at a row of the design. */
  List<Mixture> at(double[] terms) {
    double[] means = means(terms);
    return IntStream.range(0, size())
        .mapToObj(
            s -> new Mixture(weights, means, sharpness, s * COMPONENTS, (s + 1) * COMPONENTS, 1))
        .toList();
  }

  /** That of every component. */
  double[] means(double[] terms) {
    double[] means = new double[weights.length];
    for (int j = 0; j < terms.length; j++) {
      Vectors.addTo(means, terms[j], coefficients[j]);
    }
    return means;
  }
}
