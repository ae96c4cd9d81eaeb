package io.robroc.regression;

import io.robroc.data.Accumulator;
import io.robroc.data.AccumulatorContract;
import io.robroc.data.Block;
import io.robroc.testing.Samples;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Nested;

/** The contract, for the passes of a regression. */
class RegressionAccumulatorsTest {
  private static final double[] POINT = {0.9, 1.1, 1};

  /** On a linear sample. */
  abstract static class OnLinearRows<A extends Accumulator<A>> extends AccumulatorContract<A> {
    @Override
    protected Block rows() {
      return Samples.linear(new SplittableRandom(1), 100, 2);
    }
  }

  @Nested
  class OfExpansion extends OnLinearRows<QuadraticModel> {
    @Override
    protected QuadraticModel empty() {
      return new QuadraticModel(
          new Objective(LinearMean.INSTANCE, new Bisquare(4), 1),
          POINT,
          QuadraticModel.Matrices.BOTH);
    }

    @Override
    protected double[] result(QuadraticModel sums) {
      return new double[] {
        sums.loss(),
        sums.reweighted().decompose().inverseForm(sums.score()),
        sums.hessian().decompose().inverseForm(POINT)
      };
    }
  }

  @Nested
  class OfScalePass extends OnLinearRows<MScale.Pass> {
    @Override
    protected MScale.Pass empty() {
      return new MScale.Pass(block -> LinearMean.INSTANCE.residuals(block, POINT), 1);
    }

    @Override
    protected double[] result(MScale.Pass pass) {
      return new double[] {pass.sums().loss(), pass.sums().decline()};
    }
  }

  @Nested
  class OfDirections extends OnLinearRows<NormalisedGram> {
    @Override
    protected NormalisedGram empty() {
      return new NormalisedGram(3);
    }

    @Override
    protected double[] result(NormalisedGram directions) {
      return directions.leverages().apply(rows());
    }
  }
}
