package io.robroc.regression;

import static io.robroc.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.testing.Duck;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Linear fits against R, a QR decomposition, and their own defining properties. */
class LinearRegressionTest {

  private static RegressionFit robust(Block block, long seed) {
    return Samples.regression(block, seed).robust(Efficiency.PERCENT_95);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/r/lmrob.tsv", delimiter = '\t', numLinesToSkip = 1)
  void robustFitEqualsLmrob(String text, String efficiency, double scale, String coefficients) {
    List<Map<String, Object>> rows =
        Duck.query(
            "SELECT marker, age, (sex = 'M')::INT AS sex FROM "
                + Duck.csvSource(Fixtures.SYNTHETIC)
                + " WHERE status = 1");
    Function<String, double[]> column =
        name -> rows.stream().mapToDouble(row -> Duck.number(row, name)).toArray();
    Design design =
        new Design(
            Formula.parse(text),
            List.of(Covariate.numeric("age"), Covariate.factor("sex", List.of("F", "M"))),
            List.of(new BitSet(), BitSet.valueOf(new long[] {0b11})),
            Map.of());
    Block block =
        design.apply(
            new Block(
                column.apply("marker"), new double[][] {column.apply("age"), column.apply("sex")}));

    RegressionFit fit = design.regression(Rows.of(block), 1).robust(Efficiency.parse(efficiency));

    assertThat(fit.converged()).isTrue();
    assertClose(fit.scale(), scale, 1e-7, "scale");
    assertClose(fit.coefficients(), Fixtures.numbers(coefficients), 1e-7);
  }

  @Property(seed = "1")
  void leastSquaresEqualsQr(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int covariates) {
    Block block = Samples.linear(new SplittableRandom(seed), 60, covariates);
    OLSMultipleLinearRegression qr = new OLSMultipleLinearRegression();
    qr.setNoIntercept(true);
    qr.newSampleData(
        block.response(), IntStream.range(0, 60).mapToObj(block::row).toArray(double[][]::new));

    RegressionFit fit = Samples.regression(block, 1).leastSquares();

    assertClose(fit.coefficients(), qr.estimateRegressionParameters(), 1e-12);
    assertClose(fit.scale(), qr.estimateRegressionStandardError(), 1e-12, "scale");
  }

  @Property(seed = "1")
  void fitIsRegressionAndAffineEquivariant(@ForAll long seed) {
    Block block = Samples.linear(new SplittableRandom(seed), 80, 2);
    double[][] x = block.columns();
    Arrays.setAll(block.response(), i -> block.response()[i] + (i < 12 ? 9 : 0));
    Block changed =
        new Block(
            column(80, i -> -3 * block.response()[i] + 7 + 5 * x[1][i]),
            new double[][] {
              x[0], column(80, i -> 2020 + x[1][i]), column(80, i -> 1e6 * (x[2][i] - x[1][i]))
            });

    assertClose(
        robust(changed, 1).standardisedResiduals(changed),
        Arrays.stream(robust(block, 1).standardisedResiduals(block)).map(r -> -r).toArray(),
        1e-7);
  }

  @Property(seed = "1", tries = 200)
  void fitStaysBoundedHoweverFarOutliersAreMoved(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int covariates,
      @ForAll @IntRange(min = 1, max = 40) int percent,
      @ForAll boolean leverage) {
    for (double distance : new double[] {1e3, 1e6, 1e12, 1e50, 1e150}) {
      RandomGenerator random = new SplittableRandom(seed);
      Block block = Samples.linear(random, 200, covariates);
      for (int i = 0; i < 2 * percent; i++) {
        // At high leverage the outliers agree on a slope that grows with the distance.
        block.response()[i] = distance * distance * (1 + 0.01 * random.nextDouble());
        for (int j = 1; leverage && j <= covariates; j++) {
          block.columns()[j][i] += distance;
        }
      }

      RegressionFit fit = robust(block, 1);

      assertThat(fit.scale()).isBetween(0.6, 4.0);
      assertThat(fit.coefficients())
          .containsExactly(Vectors.filled(covariates + 1, 1), within(1.0));
    }
  }

  /** Each level's mean is ten times its number; one row in three of the rare levels is far off. */
  private static Block rareLevels(int size, int levels) {
    RandomGenerator random = new SplittableRandom(size);
    double[][] columns = new double[levels][size];
    double[] response = new double[size];
    for (int i = 0; i < size; i++) {
      int level = Math.min(i / 3, levels - 1);
      columns[0][i] = 1;
      columns[level][i] = 1;
      response[i] =
          10 * level
              + (level == levels - 1 ? random.nextGaussian() : new double[] {0, 100, 0.3}[i % 3]);
    }
    return new Block(response, columns);
  }

  @ParameterizedTest
  @CsvSource({"150, 4", "300, 20", "30000, 6"})
  void rareLevelsAreFittedRightForEverySeed(int size, int levels) {
    Block block = rareLevels(size, levels);
    double[] truth = column(levels, j -> 10 * j);
    RegressionFit first = robust(block, 0);
    assertThat(first.coefficients()).containsExactly(truth, within(0.5));
    for (long seed = 1; seed < 20; seed++) {
      RegressionFit fit = robust(block, seed);
      assertThat(fit.converged()).isTrue();
      assertClose(fit.coefficients(), first.coefficients(), 1e-8);
    }
  }

  @Test
  void polynomialOfCalendarYearsKeepsItsDigits() {
    RandomGenerator random = new SplittableRandom(1);
    double[] ones = Vectors.filled(200, 1);
    double[] since = column(200, i -> i % 21 - 10);
    double[] marker = column(200, i -> since[i] * since[i] / 10 + random.nextGaussian());
    Function<Integer, Block> from =
        origin ->
            new Block(
                marker,
                new double[][] {
                  ones,
                  column(200, i -> origin + since[i]),
                  column(200, i -> Math.pow(origin + since[i], 2))
                });

    assertClose(
        robust(from.apply(2010), 1).means(from.apply(2010)),
        robust(from.apply(0), 1).means(from.apply(0)),
        1e-8);
  }

  @ParameterizedTest
  @CsvSource({"100, 0.3", "100, 0", "100, 1e9", "10000, 0.3"})
  void valuesEqualButForTheirLastBitsHaveNoScale(int size, double limit) {
    Block block = Samples.linear(new SplittableRandom(1), size, 1);
    for (int i = 0; i < 0.6 * size; i++) {
      block.response()[i] = limit + i % 3 * (limit == 0 ? 0 : Math.ulp(limit));
    }
    assertThatThrownBy(() -> robust(block, 1)).hasMessageContaining("robust scale is zero");
  }

  @Test
  void leastSquaresRefusesWhatOverflows() {
    Block block = Samples.linear(new SplittableRandom(1), 50, 1);
    block.response()[0] = 1e200;
    assertThatThrownBy(() -> Samples.regression(block, 1).leastSquares())
        .hasMessageContaining("--estimator robust");
  }

  @Test
  void descentThatRunsOutOfStepsSaysSo() {
    Rows rows = Rows.of(Samples.linear(new SplittableRandom(1), 50, 1));
    Objective objective = new Objective(LinearMean.INSTANCE, Efficiency.PERCENT_95.loss(), 1);
    assertThat(Descent.minimise(rows, objective, new double[2], Descent.TIGHT, 1).converged())
        .isFalse();
  }

  private static double[] column(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }
}
