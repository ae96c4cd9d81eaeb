package io.robroc.analysis;

import io.robroc.data.Accumulator;
import io.robroc.data.AccumulatorContract;
import io.robroc.data.Block;
import io.robroc.roc.Group;
import io.robroc.testing.Samples;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Nested;

/** The contract, for the passes of an analysis. */
class AnalysisAccumulatorsTest {
  private static final Cohort COHORT = Samples.cohort(1, 200, true);
  private static final CohortModel MODEL =
      Samples.analyse(Samples.analysis("y ~ x + sex"), COHORT).model();

  /** On the diseased rows of a cohort. */
  abstract static class OnDiseased<A extends Accumulator<A>> extends AccumulatorContract<A> {
    @Override
    protected Block rows() {
      return COHORT.values().select(COHORT.members(Group.DISEASED));
    }
  }

  private static double[] numbers(GroupSummary summary) {
    return new double[] {
      summary.count(),
      summary.lowest(0),
      summary.highest(0),
      summary.levelCount(1, 1),
      summary.discreteValues(0).size()
    };
  }

  @Nested
  class OfProfile extends OnDiseased<GroupSummary> {
    @Override
    protected GroupSummary empty() {
      return new GroupSummary(Samples.X_AND_SEX);
    }

    @Override
    protected double[] result(GroupSummary summary) {
      return numbers(summary);
    }
  }

  @Nested
  class OfRejectedProfile extends OnDiseased<RejectedSummary> {
    @Override
    protected RejectedSummary empty() {
      return new RejectedSummary(
          MODEL.screened(Group.DISEASED).orElseThrow(), new GroupSummary(Samples.X_AND_SEX));
    }

    @Override
    protected double[] result(RejectedSummary rejected) {
      return numbers(rejected.summary());
    }
  }

  @Nested
  class OfPlacement extends OnDiseased<AdjustedCurves> {
    @Override
    protected AdjustedCurves empty() {
      return new AdjustedCurves(MODEL, MODEL.analysis().fpfs(), false);
    }

    @Override
    protected double[] result(AdjustedCurves placement) {
      return placement.curves().values().stream()
          .flatMapToDouble(
              curve ->
                  DoubleStream.concat(DoubleStream.of(curve.auc()), Arrays.stream(curve.tpfs())))
          .toArray();
    }
  }
}
