package io.robroc.estimator.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.distribution.NormalLaw;
import io.robroc.roc.ByGroup;
import io.robroc.roc.OperatingPoint;
import io.robroc.roc.PartialArea;
import io.robroc.testing.Close;
import io.robroc.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;

/** The sampler and the arithmetic of mixtures, apart from any peer. */
class SamplerTest {
  private static final int COMPONENTS = MixtureDraws.COMPONENTS;
  private static final double[] POINT = {1, 0.5};

  /** By Commons Math, so that it shares nothing with the sampler. */
  private static MixtureDraws fromPrior(Well19937c random) {
    RealMatrix precision = MatrixUtils.createRealMatrix(2, 2);
    for (int k = 0; k < 4; k++) {
      RealMatrix column =
          MatrixUtils.createColumnRealMatrix(
              new double[] {random.nextGaussian() / 2, random.nextGaussian() / 2});
      precision = precision.add(column.multiply(column.transpose()));
    }
    double[] centre = {
      Math.sqrt(10) * random.nextGaussian(), Math.sqrt(10) * random.nextGaussian()
    };
    double[][] covariance = MatrixUtils.inverse(precision).getData();
    covariance[0][1] = covariance[1][0];
    MultivariateNormalDistribution coefficients =
        new MultivariateNormalDistribution(random, centre, covariance);
    MixtureDraws truth = MixtureDraws.empty(1, 2);
    double stick = 1;
    for (int l = 0; l < COMPONENTS; l++) {
      truth.weights()[l] = stick * (l == COMPONENTS - 1 ? 1 : random.nextDouble());
      stick -= truth.weights()[l];
      truth.sharpness()[l] = Math.sqrt(new GammaDistribution(random, 2, 2).sample());
      double[] own = coefficients.sample();
      truth.coefficients()[0][l] = own[0];
      truth.coefficients()[1][l] = own[1];
    }
    return truth;
  }

  private static List<Mixture> posterior(MixtureDraws truth, Well19937c random) {
    Block rows = new Block(new double[30], new double[][] {Vectors.filled(30, 1), new double[30]});
    for (int i = 0; i < rows.size(); i++) {
      rows.columns()[1][i] = random.nextGaussian();
      int l = 0;
      for (double left = random.nextDouble() - truth.weights()[0];
          left > 0;
          left -= truth.weights()[l]) {
        l++;
      }
      rows.response()[i] =
          truth.means(rows.row(i))[l] + random.nextGaussian() / truth.sharpness()[l];
    }
    double[] start = Samples.regression(rows, 1).leastSquares().coefficients();
    return new GibbsSampler(rows, start, new SplittableRandom(random.nextLong()))
        .run(200, 800, 199)
        .at(POINT);
  }

  @Test
  void withParametersFromThePriorItsLimitsCoverAsTheySay() {
    int replications = 300;
    Well19937c random = new Well19937c(1);
    // The components swap their labels only slowly, so no figure may depend on those.
    List<ToDoubleFunction<MixtureCurve>> figures =
        List.of(
            MixtureCurve::auc,
            curve -> curve.thresholdForFpf(0.1),
            curve -> curve.thresholdForTpf(0.5),
            curve -> curve.thresholdForFpf(0.25) - curve.thresholdForFpf(0.75),
            curve -> curve.thresholdForTpf(0.99));
    double[] covered = new double[figures.size()];
    for (int r = 0; r < replications; r++) {
      ByGroup<MixtureDraws> truth = ByGroup.of(group -> fromPrior(random));
      ByGroup<List<Mixture>> draws = truth.map(own -> posterior(own, random));
      MixtureCurve real =
          new MixtureCurve(truth.healthy().predictive(POINT), truth.diseased().predictive(POINT));
      for (int k = 0; k < covered.length; k++) {
        ToDoubleFunction<MixtureCurve> figure = figures.get(k);
        double value = figure.applyAsDouble(real);
        long below =
            IntStream.range(0, 199)
                .filter(
                    s ->
                        figure.applyAsDouble(
                                new MixtureCurve(draws.healthy().get(s), draws.diseased().get(s)))
                            < value)
                .count();
        covered[k] += below >= 10 && below < 190 ? 1.0 / replications : 0;
      }
    }

    Close.assertClose(
        covered, Vectors.filled(covered.length, 0.9), 3 * Math.sqrt(0.9 * 0.1 / replications));
  }

  @Test
  void theTableIsTheNormalLaw() {
    for (double z = -10; z < 10; z += 0.0037) {
      Close.assertClose(NormalTable.shareAbove(z), NormalLaw.INSTANCE.shareAbove(z), 1e-10, z);
      Close.assertClose(NormalTable.density(z), NormalLaw.INSTANCE.density(z), 1e-7, z);
    }
  }

  @Test
  void aCurveOfMixturesIsThatOfBruteForce() {
    Well19937c random = new Well19937c(2);
    for (int r = 0; r < 40; r++) {
      MixtureCurve curve =
          new MixtureCurve(
              fromPrior(random).predictive(POINT), fromPrior(random).predictive(POINT));
      double[] fpfs = IntStream.range(0, 5000).mapToDouble(k -> (k + 0.5) / 5000).toArray();
      List<OperatingPoint> points =
          Arrays.stream(curve.thresholds(fpfs)).mapToObj(curve::at).toList();
      Close.assertClose(points.stream().mapToDouble(OperatingPoint::fpf).toArray(), fpfs, 1e-8);
      double[] tpfs = curve.tpfs(fpfs);
      Close.assertClose(curve.auc(), Arrays.stream(tpfs).average().orElseThrow(), 2e-4, "auc");
      Close.assertClose(
          curve.partialAuc(PartialArea.parse("fpf:0.2")),
          Arrays.stream(tpfs).limit(1000).average().orElseThrow(),
          5e-4,
          "by fpf");
      Close.assertClose(
          curve.partialAuc(PartialArea.parse("tpf:0.8")),
          Arrays.stream(tpfs).map(tpf -> Math.max(0, tpf - 0.8) / 0.2).average().orElseThrow(),
          5e-4,
          "by tpf");
      for (double slope : new double[] {0.2, 1, 5}) {
        OperatingPoint best = curve.at(curve.bestThreshold(slope));
        assertThat(
                points.stream()
                    .mapToDouble(point -> point.tpf() - slope * point.fpf())
                    .max()
                    .orElseThrow())
            .isLessThanOrEqualTo(best.tpf() - slope * best.fpf() + 1e-4);
      }
    }
  }
}
