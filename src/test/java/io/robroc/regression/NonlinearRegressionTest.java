package io.robroc.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.formula.Formula;
import io.robroc.formula.Parameters;
import io.robroc.testing.Close;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NonlinearRegressionTest {
  private static Formula formula(String mean, String start) {
    return Formula.parse("y ~ " + mean, Parameters.parse(start));
  }

  private static Regression regression(Block block, Formula formula, long seed) {
    return new NonlinearRegression(
        Rows.of(block),
        formula.mean(),
        formula.parameters().names(),
        formula.parameters().start(),
        seed);
  }

  /** Ages from 0 to 80; the first rows are outliers. */
  private static Block sample(Formula truth, long seed, int outliers) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] columns = {random.doubles(200, 0, 80).map(Math::floor).toArray()};
    double[] response =
        truth.mean().means(new Block(new double[200], columns), truth.parameters().start());
    Arrays.setAll(response, i -> response[i] + random.nextGaussian() + (i < outliers ? 50 : 0));
    return new Block(response, columns);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a * exp(b * x)                  | a=5,b=0.03       | a=1,b=1
          a * exp(b * x)                  | a=5,b=0.03       | a=0,b=0
          a * exp(b * x)                  | a=5,b=0.03       | a=-1000,b=50
          a * x / (b + x)                 | a=40,b=12        | a=1,b=-30
          a * x^b                         | a=3,b=0.6        | a=100,b=-3
          a / (1 + exp((b - x) / c))      | a=60,b=40,c=8    | a=1,b=1,c=1
          a + b * exp(-c * x)             | a=90,b=40,c=0.05 | a=0,b=1,c=1
          a * log(x + b) + sqrt(c * x)    | a=20,b=2,c=9     | a=1,b=-5,c=1
          """)
  void poorStartsGiveTheFitsOfGoodOnes(String mean, String truth, String poor) {
    for (long seed = 1; seed <= 10; seed++) {
      Block block = sample(formula(mean, truth), seed, 30);
      RegressionFit good =
          regression(block, formula(mean, truth), seed).robust(Efficiency.PERCENT_90);
      RegressionFit found =
          regression(block, formula(mean, poor), seed).robust(Efficiency.PERCENT_90);
      assertThat(found.converged()).isTrue();
      assertThat(found.scale()).isBetween(0.9, 1.7);
      Close.assertClose(found.means(block), good.means(block), 1e-5);
      Block clean = sample(formula(mean, truth), seed, 0);
      Close.assertClose(
          regression(clean, formula(mean, poor), seed).leastSquares().means(clean),
          regression(clean, formula(mean, truth), seed).leastSquares().means(clean),
          1e-5);
    }
  }

  @Test
  void aRowAtWhichTheMeanOverflowsIsAnOutlier() {
    Formula formula = formula("a * exp(b * x)", "a=5,b=0.03");
    Block block = sample(formula, 1, 0);
    block.columns()[0][0] = 99_999;
    RegressionFit fit = regression(block, formula, 1).robust(Efficiency.PERCENT_90);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.coefficients()[1]).isCloseTo(0.03, within(0.002));
    assertThat(fit.standardisedResiduals(block)[0]).isFinite().isLessThan(-1e100);
  }

  @Test
  void aParameterThatTheDataCannotDetermineIsNamed() {
    Formula formula = formula("a * b * x", "a=1,b=2");
    Regression regression = regression(sample(formula, 1, 0), formula, 1);
    assertThatThrownBy(regression::leastSquares).hasMessageContaining("parameter 'b'");
    assertThatThrownBy(() -> regression.robust(Efficiency.PERCENT_90))
        .hasMessageContaining("parameter 'b'");
  }

  @Test
  void gradientEqualsDifferenceQuotients() {
    Formula formula =
        formula("-a^2 * sqrt(x + b) / log(b + x) - exp(-a / b) + (x + 1)^a", "a=0.7,b=3");
    Block block = sample(formula, 1, 0);
    double[] at = formula.parameters().start();
    for (int j = 0; j < 2; j++) {
      double[] unit = {1 - j, j};
      double[] rise =
          Vectors.moved(
              formula.mean().means(block, Vectors.moved(at, 1e-6, unit)),
              -1,
              formula.mean().means(block, Vectors.moved(at, -1e-6, unit)));
      Vectors.multiply(rise, 1 / 2e-6);
      Close.assertClose(formula.mean().gradient(block, at)[j], rise, 1e-7);
    }
  }

  @Test
  void leverageFollowsTheCorrelationAndIgnoresCodes() {
    RandomGenerator random = new SplittableRandom(1);
    double[][] columns = new double[3][20_000];
    Arrays.setAll(columns[0], i -> random.nextGaussian());
    Arrays.setAll(columns[1], i -> 100 * columns[0][i] + random.nextGaussian(0, 20));
    Arrays.setAll(columns[2], i -> i % 2);
    Block block = new Block(new double[20_000], columns);
    Leverage leverage = Leverage.of(Rows.of(block), 3);
    assertThat(
            Arrays.stream(leverage.apply(block)).filter(weight -> weight == 0).count() / 20_000.0)
        .isCloseTo(0.05, within(0.01));
    double[] weights =
        leverage.apply(new Block(new double[2], new double[][] {{1, 1}, {100, -100}, {0, 0}}));
    assertThat(weights[0]).isGreaterThan(0.9);
    assertThat(weights[1]).isZero();
  }
}
