package io.robroc.simulation;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.distribution.NormalLaw;
import io.robroc.roc.Group;
import io.robroc.sampling.SampleDesign;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A stratified sample of primary units, which both groups share, with unequal chances within them.
 *
 * @param units in each stratum
 * @param correlation of the normal scores of two errors in one unit
 * @param oversampling how many times as often a row is drawn whose error lies towards the other
 *     group
 */
record Survey(int strata, int units, double correlation, double oversampling)
    implements Serializable {
  SampleDesign design() {
    return new SampleDesign(true, true, Collections.nCopies(strata, (long) units));
  }

  /**
   * Each unit's standard normal score. Half of its variance is that of its stratum's slice of the
   * normal law.
   */
  double[] drawUnits(RandomGenerator random) {
    return IntStream.range(0, strata * units)
        .mapToDouble(
            unit ->
                NormalLaw.INSTANCE.quantile((stratum(unit) + random.nextDouble()) / strata)
                    + random.nextGaussian())
        .map(sum -> sum / Math.sqrt(2))
        .toArray();
  }

  /** A standard normal value, as the survey comes to see one of a group. */
  double drawScore(RandomGenerator random, Group group) {
    boolean away = random.nextDouble(1 + oversampling) < 1;
    return Math.abs(random.nextGaussian()) * (away == (group == Group.DISEASED) ? 1 : -1);
  }

  /** With the roles of rows that have these units, and these values of {@link #drawScore}. */
  Block describe(Block rows, Group group, int[] ownUnits, double[] scores) {
    return rows.with(
            Role.SUBJECT, Arrays.stream(ownUnits).mapToDouble(RandomStreams::uniform).toArray())
        .with(Role.STRATUM, Arrays.stream(ownUnits).map(this::stratum).asDoubleStream().toArray())
        .with(
            Role.WEIGHT,
            Arrays.stream(scores)
                .map(score -> (score > 0) == (group == Group.DISEASED) ? oversampling : 1)
                .toArray());
  }

  private int stratum(int unit) {
    return unit / units;
  }
}
