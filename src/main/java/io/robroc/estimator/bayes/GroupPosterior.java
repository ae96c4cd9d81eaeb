package io.robroc.estimator.bayes;

import io.robroc.data.Block;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One group's kept draws, for the columns of its design and the marker on the working scale. */
record GroupPosterior(Design design, MixtureDraws draws, Map<String, Double> figures)
    implements Serializable {
  static GroupPosterior restore(Design design, Stored state) {
    double[] weights = state.packed("weights");
    double[] all = state.packed("coefficients");
    double[][] coefficients = new double[design.meanColumns()][];
    Arrays.setAll(
        coefficients, j -> Arrays.copyOfRange(all, j * weights.length, (j + 1) * weights.length));
    Map<String, Double> figures = new HashMap<>();
    FitCriteria.FIGURES.forEach(
        figure -> figures.put(figure.name(), state.number(figure.name(), Double.NaN)));
    return new GroupPosterior(
        design, new MixtureDraws(weights, coefficients, state.packed("inverse_scales")), figures);
  }

  Stored state() {
    Stored state = new Stored();
    new TreeMap<>(figures).forEach(state::putIfFinite);
    return state
        .putPacked("weights", draws.weights())
        .putPacked("inverse_scales", draws.sharpness())
        .putPacked(
            "coefficients",
            Stream.of(draws.coefficients()).flatMapToDouble(Arrays::stream).toArray());
  }

  /** The row of the design for some covariates. */
  double[] terms(Block points, int point) {
    return design.apply(points.select(new int[] {point})).row(0);
  }
}
