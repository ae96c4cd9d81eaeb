package io.robroc.estimator.bayes;

import static io.robroc.estimator.bayes.MixtureDraws.COMPONENTS;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.regression.Cholesky;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * One chain of the blocked Gibbs sampler for a standardised marker t and a design row z of q
 * columns:
 *
 * <pre>
 * t ~ sum of w_l Normal(z'b_l, 1 / tau_l),  w_l = v_l prod(1 - v_j, j before l),  v_l ~ Beta(1, 1)
 * b_l ~ Normal(m, P^-1),  tau_l ~ Gamma(2, rate 0.5)
 * m ~ Normal(0, 10 I),  P ~ Wishart(q + 2, I / (q + 2))
 * </pre>
 */
final class GibbsSampler {
  static final double PRECISION_SHAPE = 2;
  static final double PRECISION_RATE = 0.5;
  private static final double CENTRE_VARIANCE = 10;

  /** A component that lies so far below the likeliest, in logs, has a chance under 1e-13. */
  private static final double NEGLIGIBLE = -30;

  private final RandomGenerator random;
  private final Block rows;
  private final double[][] terms;
  private final int width;
  private final int[] components;
  private final int[] counts = new int[COMPONENTS];
  private final double[] weights = Vectors.filled(COMPONENTS, 1.0 / COMPONENTS);
  private final double[] precisions = Vectors.filled(COMPONENTS, 1);
  private final double[][] coefficients = new double[COMPONENTS][];

  /** Of every row from every component's mean. */
  private final double[][] residuals;

  private double[] centre;
  private double[][] sharedPrecision;

  /** Every component starts with the given coefficients. */
  GibbsSampler(Block rows, double[] start, RandomGenerator random) {
    this.random = random;
    this.rows = rows;
    terms = IntStream.range(0, rows.size()).mapToObj(rows::row).toArray(double[][]::new);
    width = rows.width();
    components = new int[rows.size()];
    residuals = new double[COMPONENTS][rows.size()];
    centre = new double[width];
    sharedPrecision = Triangles.diagonal(width, 1);
    for (int l = 0; l < COMPONENTS; l++) {
      setCoefficients(l, start);
    }
  }

  /** Discards some sweeps, and then keeps evenly spaced ones of the rest. */
  MixtureDraws run(int burnIn, int sweeps, int kept) {
    MixtureDraws draws = MixtureDraws.empty(kept, width);
    long done = -burnIn;
    for (int s = 0; s < kept; s++) {
      for (; done < (s + 1L) * sweeps / kept; done++) {
        drawComponents();
        drawWeights();
        drawRegressions();
        drawCentre();
        drawSharedPrecision();
      }
      for (int l = 0; l < COMPONENTS; l++) {
        int place = s * COMPONENTS + l;
        draws.weights()[place] = weights[l];
        draws.sharpness()[place] = Math.sqrt(precisions[l]);
        for (int j = 0; j < width; j++) {
          draws.coefficients()[j][place] = coefficients[l][j];
        }
      }
    }
    return draws;
  }

  private void drawComponents() {
    double[] heights = new double[COMPONENTS];
    Arrays.setAll(heights, l -> Math.log(weights[l] * Math.sqrt(precisions[l])));
    Arrays.fill(counts, 0);
    double[] chances = new double[COMPONENTS];
    for (int i = 0; i < components.length; i++) {
      components[i] = drawComponent(i, heights, chances);
      counts[components[i]]++;
    }
  }

  private int drawComponent(int row, double[] heights, double[] chances) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int l = 0; l < COMPONENTS; l++) {
      double residual = residuals[l][row];
      chances[l] = heights[l] - 0.5 * precisions[l] * residual * residual;
      highest = chances[l] > highest ? chances[l] : highest;
    }
    double total = 0;
    for (int l = 0; l < COMPONENTS; l++) {
      double below = chances[l] - highest;
      total += below < NEGLIGIBLE ? 0 : Math.exp(below);
      chances[l] = total;
    }
    double drawn = random.nextDouble() * total;
    int component = 0;
    while (component < COMPONENTS - 1 && chances[component] <= drawn) {
      component++;
    }
    return component;
  }

  /** {@code v_l ~ Beta(1 + n_l, 1 + the rows of later components)}, as a ratio of gammas. */
  private void drawWeights() {
    int later = components.length;
    double stick = 1;
    for (int l = 0; l < COMPONENTS - 1; l++) {
      later -= counts[l];
      double taken = gamma(1.0 + counts[l]);
      double left = gamma(1.0 + later);
      weights[l] = stick * taken / (taken + left);
      stick *= left / (taken + left);
    }
    weights[COMPONENTS - 1] = stick;
  }

  /** {@code b_l} has the precision {@code P + tau_l Z_l'Z_l}; then {@code tau_l} follows it. */
  private void drawRegressions() {
    double[][][] information = new double[COMPONENTS][][];
    double[][] pulls = new double[COMPONENTS][];
    double[] priorPull = Triangles.times(sharedPrecision, centre);
    for (int l = 0; l < COMPONENTS; l++) {
      information[l] = Triangles.scaled(sharedPrecision, 1, 0);
      pulls[l] = priorPull.clone();
    }
    for (int i = 0; i < components.length; i++) {
      int l = components[i];
      Triangles.addSquare(information[l], precisions[l], terms[i]);
      Vectors.addTo(pulls[l], precisions[l] * rows.response()[i], terms[i]);
    }
    for (int l = 0; l < COMPONENTS; l++) {
      setCoefficients(l, normal(information[l], pulls[l]));
    }
    double[] squares = new double[COMPONENTS];
    for (int i = 0; i < components.length; i++) {
      double residual = residuals[components[i]][i];
      squares[components[i]] += residual * residual;
    }
    for (int l = 0; l < COMPONENTS; l++) {
      precisions[l] = gamma(PRECISION_SHAPE + counts[l] / 2.0) / (PRECISION_RATE + squares[l] / 2);
    }
  }

  private void drawCentre() {
    double[] sum = new double[width];
    for (double[] own : coefficients) {
      Vectors.addTo(sum, 1, own);
    }
    centre =
        normal(
            Triangles.scaled(sharedPrecision, COMPONENTS, 1 / CENTRE_VARIANCE),
            Triangles.times(sharedPrecision, sum));
  }

  /** A Wishart matrix of d degrees of freedom is the sum of the squares of d normal vectors. */
  private void drawSharedPrecision() {
    int priorFreedom = width + 2;
    double[][] scatter = Triangles.diagonal(width, priorFreedom);
    for (double[] own : coefficients) {
      Triangles.addSquare(scatter, 1, Vectors.moved(own, -1, centre));
    }
    Cholesky factor = new Cholesky(scatter);
    sharedPrecision = Triangles.diagonal(width, 0);
    for (int k = 0; k < priorFreedom + COMPONENTS; k++) {
      Triangles.addSquare(sharedPrecision, 1, factor.drawNormal(random));
    }
  }

  private void setCoefficients(int component, double[] values) {
    coefficients[component] = values;
    System.arraycopy(rows.response(), 0, residuals[component], 0, rows.size());
    for (int j = 0; j < width; j++) {
      Vectors.addTo(residuals[component], -values[j], rows.columns()[j]);
    }
  }

  /** From {@code Normal(A^-1 b, A^-1)}. */
  private double[] normal(double[][] precision, double[] pull) {
    Cholesky factor = new Cholesky(precision);
    double[] values = factor.solve(pull);
    Vectors.addTo(values, 1, factor.drawNormal(random));
    return values;
  }

  /** Of rate 1 and a shape of at least 1, by Marsaglia and Tsang (2000). */
  private double gamma(double shape) {
    double mode = shape - 1.0 / 3;
    while (true) {
      double z = random.nextGaussian();
      double root = 1 + z / Math.sqrt(9 * mode);
      double cube = root * root * root;
      if (root > 0
          && Math.log(random.nextDouble()) < z * z / 2 + mode * (1 - cube + Math.log(cube))) {
        return mode * cube;
      }
    }
  }
}
