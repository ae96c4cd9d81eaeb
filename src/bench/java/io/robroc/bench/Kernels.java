package io.robroc.bench;

import io.robroc.api.RocFit;
import io.robroc.api.Subjects;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.distribution.NormalLaw;
import io.robroc.formula.Formula;
import io.robroc.formula.Parameters;
import io.robroc.regression.Efficiency;
import io.robroc.regression.LinearRegression;
import io.robroc.regression.NonlinearRegression;
import io.robroc.regression.RegressionFit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Single robust fits, on fresh samples of the kind that scripts/peers/fits.R draws. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
    value = 3,
    jvmArgsAppend = {"-XX:+UseParallelGC", "-Xmn256m"})
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 5, time = 1)
public class Kernels {
  private static final int SAMPLES = 256;

  private final RandomGenerator random = new SplittableRandom(1);
  private final List<Block> small = Stream.generate(() -> linear(100, 1)).limit(SAMPLES).toList();
  private final List<Block> wide = Stream.generate(() -> linear(1000, 5)).limit(SAMPLES).toList();
  private final List<Block> curved = Stream.generate(this::exponential).limit(SAMPLES).toList();
  private final Formula formula = Formula.parse("y ~ a * exp(b * x)", Parameters.parse("a=1,b=1"));
  private final Subjects rated = rated();
  private int turn;

  @Benchmark
  public RegressionFit small() {
    return fit(small);
  }

  @Benchmark
  public RegressionFit wide() {
    return fit(wide);
  }

  /** Where Java has no Vector API. */
  @Benchmark
  @Fork(value = 3, jvmArgs = "-XX:+UseParallelGC")
  public RegressionFit scalar() {
    return fit(wide);
  }

  @Benchmark
  public RegressionFit nonlinear() {
    Parameters parameters = formula.parameters();
    return new NonlinearRegression(
            Rows.of(curved.get(turn++ % SAMPLES)),
            formula.mean(),
            parameters.names(),
            parameters.start(),
            turn)
        .robust(Efficiency.PERCENT_90);
  }

  /** Both groups, and their curves and calibration too. */
  @Benchmark
  public RocFit ordinal() {
    return RocFit.of("y ~ x", rated, Map.of("estimator", "ordinal"));
  }

  private Subjects rated() {
    double[] x = random.doubles(10_000, -1, 1).toArray();
    boolean[] diseased = new boolean[x.length];
    IntStream.range(0, x.length).forEach(i -> diseased[i] = i % 2 == 1);
    double[] y =
        Arrays.stream(x)
            .map(
                own ->
                    Math.floor(100 * NormalLaw.INSTANCE.shareAbove(-own - random.nextGaussian())))
            .toArray();
    return new Subjects(diseased).numbers("y", y).numbers("x", x);
  }

  static RegressionFit fit(Block block, long seed) {
    return LinearRegression.of(Rows.of(block), Collections.nCopies(block.width(), "x"), true, seed)
        .robust(Efficiency.PERCENT_95);
  }

  private RegressionFit fit(List<Block> samples) {
    return fit(samples.get(turn++ % SAMPLES), turn);
  }

  private Block linear(int size, int covariates) {
    double[][] columns = new double[covariates + 1][];
    Arrays.setAll(columns, j -> random.doubles(size, -1, 1).map(x -> j == 0 ? 1 : x).toArray());
    double[] response = new double[size];
    Arrays.setAll(
        response, i -> Stream.of(columns).mapToDouble(column -> column[i]).sum() + error(i, size));
    return new Block(response, columns);
  }

  private Block exponential() {
    double[] x = random.doubles(100, -0.5, 0.5).toArray();
    double[] response = new double[x.length];
    Arrays.setAll(response, i -> 5 * Math.exp(2 * x[i]) + error(i, x.length));
    return new Block(response, new double[][] {x});
  }

  private double error(int row, int size) {
    return random.nextGaussian() + (row < size / 10 ? 10 : 0);
  }
}
