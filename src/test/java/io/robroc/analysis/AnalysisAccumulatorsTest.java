package io.robroc.analysis;

import io.robroc.roc.Group;
import io.robroc.rows.Accumulator;
import io.robroc.rows.AccumulatorContract;
import io.robroc.rows.Block;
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

  private static double[] numbers(Profile profile) {
    return new double[] {
      profile.count(),
      profile.lowest(0),
      profile.highest(0),
      profile.levelCount(1, 1),
      profile.discreteValues(0).size()
    };
  }

  @Nested
  class OfProfile extends OnDiseased<Profile> {
    @Override
    protected Profile empty() {
      return new Profile(Samples.X_AND_SEX);
    }

    @Override
    protected double[] result(Profile profile) {
      return numbers(profile);
    }
  }

  @Nested
  class OfRejectedProfile extends OnDiseased<RejectedProfile> {
    @Override
    protected RejectedProfile empty() {
      return new RejectedProfile(MODEL.diseased(), new Profile(Samples.X_AND_SEX));
    }

    @Override
    protected double[] result(RejectedProfile rejected) {
      return numbers(rejected.profile());
    }
  }

  @Nested
  class OfPlacement extends OnDiseased<Placement> {
    @Override
    protected Placement empty() {
      return new Placement(MODEL);
    }

    @Override
    protected double[] result(Placement placement) {
      return placement.curves().values().stream()
          .flatMapToDouble(
              curve ->
                  DoubleStream.concat(DoubleStream.of(curve.auc()), Arrays.stream(curve.tpfs())))
          .toArray();
    }
  }
}
