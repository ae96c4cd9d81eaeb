package io.robroc.testing;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Cohort;
import io.robroc.analysis.CohortResult;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.distribution.AdaptiveCutoff;
import io.robroc.distribution.ReferenceLaw;
import io.robroc.distribution.Rejection;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.Weighting;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Covariate;
import io.robroc.inference.Study;
import io.robroc.regression.LinearRegression;
import io.robroc.regression.Regression;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Random data, and analyses of them. */
public final class Samples {
  public static final List<Covariate> X_AND_SEX =
      List.of(Covariate.numeric("x"), Covariate.factor("sex", List.of("F", "M")));

  public static final AdaptiveCutoff CUTOFF = new AdaptiveCutoff(2.5, ReferenceLaw.NORMAL);

  public static final Estimator ROBUST = Estimators.named("robust");
  public static final Estimator CLASSICAL = Estimators.named("classical");

  private Samples() {}

  /** An intercept and normal covariates; every coefficient is 1 and the errors are normal. */
  public static Block linear(RandomGenerator random, int size, int covariates) {
    double[][] columns = new double[covariates + 1][size];
    double[] response = new double[size];
    for (int i = 0; i < size; i++) {
      response[i] = random.nextGaussian();
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = j == 0 ? 1 : random.nextGaussian();
        response[i] += columns[j][i];
      }
    }
    return new Block(response, columns);
  }

  public static Regression regression(Block block, long seed) {
    return LinearRegression.of(Rows.of(block), Collections.nCopies(block.width(), "x"), true, seed);
  }

  /** Odd rows are diseased, and one row in eleven is an outlier. */
  public static Cohort cohort(long seed, int size, boolean wholeNumbers) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] columns = new double[2][size];
    double[] marker = new double[size];
    BitSet diseased = new BitSet();
    for (int i = 0; i < size; i++) {
      diseased.set(i, i % 2 == 1);
      columns[0][i] = wholeNumbers ? random.nextInt(5) : random.nextDouble(4);
      columns[1][i] = i / 2 % 2;
      marker[i] = 50 + columns[0][i] + 2 * columns[1][i] + 3 * (i % 2) + random.nextGaussian(0, 3);
      marker[i] += i % 11 == 0 ? 40 : 0;
      marker[i] = wholeNumbers ? Math.rint(marker[i]) : marker[i];
    }
    return new Cohort(X_AND_SEX, new Block(marker, columns), diseased, row -> "row " + row);
  }

  public static Cohort withMarkers(Cohort cohort, DoubleUnaryOperator change) {
    double[] markers = Arrays.stream(cohort.values().response()).map(change).toArray();
    return new Cohort(
        cohort.covariates(),
        new Block(markers, cohort.values().columns()),
        cohort.diseased(),
        cohort.locator());
  }

  public static Rejection rejection(Weighting weighting) {
    return new Rejection(CUTOFF, weighting, Rejection.Tails.BOTH);
  }

  public static ResidualDistribution adaptive(double[] residuals, Weighting weighting) {
    return rejection(weighting)
        .apply(Rows.of(new Block(residuals, new double[0][])), Block::response);
  }

  /** By the three estimators of the paper; the rest are settings and their values in turn. */
  public static Analysis analysis(String formula, String... settings) {
    Map<String, String> texts =
        new HashMap<>(
            Map.of("formula", formula, "estimator", "robust,classical,hybrid", "fpf", "0:1:0.05"));
    for (int i = 0; i < settings.length; i += 2) {
      texts.put(settings[i], settings[i + 1]);
    }
    return Analysis.read(Settings.ofFlags(texts));
  }

  public static CohortResult analyse(Analysis analysis, Cohort cohort) {
    return Study.of(analysis, SampleDesign.read(analysis.settings()))
        .run(cohort, Tasks.HERE)
        .cohort();
  }
}
