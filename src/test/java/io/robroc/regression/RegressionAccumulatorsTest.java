package io.robroc.regression;

import io.robroc.rows.Accumulator;
import io.robroc.rows.AccumulatorContract;
import io.robroc.rows.Block;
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
  class OfExpansion extends OnLinearRows<Expansion> {
    @Override
    protected Expansion empty() {
      return new Expansion(
          new Objective(LinearMean.INSTANCE, new Bisquare(4), 1), POINT, Expansion.Matrices.BOTH);
    }

    @Override
    protected double[] result(Expansion sums) {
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
  class OfDirections extends OnLinearRows<Directions> {
    @Override
    protected Directions empty() {
      return new Directions(3);
    }

    @Override
    protected double[] result(Directions directions) {
      return directions.leverages().apply(rows());
    }
  }
}
