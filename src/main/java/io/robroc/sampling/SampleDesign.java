package io.robroc.sampling;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Vectors;
import io.robroc.roc.ByGroup;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * How the rows were sampled. They carry their part of it in the roles {@link Role#WEIGHT}, {@link
 * Role#STRATUM} and {@link Role#SUBJECT}. Independent rows of weight 1 are the plainest case.
 *
 * @param clustered whether the rows of a subject, or of a survey's primary unit, are drawn together
 * @param units the primary units in each stratum of a survey, those without a used row too
 */
public record SampleDesign(boolean isSurvey, boolean clustered, List<Long> units)
    implements Serializable {
  private static final int FEW_UNITS = 20;

  public static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<String> WEIGHT =
      SETTINGS.text("sample-weight", "COLUMN", "How many people each row of a survey stands for.");
  public static final Setting<String> CLUSTER =
      SETTINGS.text(
          "cluster",
          "COLUMN",
          "The subject of each row, where rows are repeated visits; in a survey, its primary"
              + " unit.");
  public static final Setting<String> STRATA =
      SETTINGS.text(
          "strata",
          "COLUMN",
          "The strata of a survey, within which --cluster names the primary units.");

  public static SampleDesign read(Settings settings) {
    return new SampleDesign(
        settings.has(WEIGHT) || settings.has(STRATA), settings.has(CLUSTER), List.of());
  }

  public SampleDesign withUnits(List<Long> counts) {
    return new SampleDesign(isSurvey, clustered, counts);
  }

  /** The name of its bootstrap, which may work on a subsample. */
  public String method(boolean subsampled) {
    return isSurvey
        ? "Rao-Wu bootstrap of the survey's design" + (subsampled ? ", on a subsample" : "")
        : (subsampled ? "rescaled subsample bootstrap" : "percentile bootstrap")
            + (clustered ? " of subjects" : "");
  }

  public Replicates replicates(ByGroup<Block> rows) {
    return isSurvey ? new SurveyReplicates(rows, this) : new UnitReplicates(rows, clustered);
  }

  /**
   * How an error from all rows compares with that from a {@link #subsample}. One that keeps every
   * unit is at least as large.
   */
  public double shrinkage(double share) {
    return isSurvey && clustered ? 1 : Math.sqrt(share);
  }

  /**
   * About this share of the rows, in one order wherever they were held: whole subjects, but part of
   * each unit of a survey.
   */
  public Block subsample(Rows rows, double share, long seed) {
    Block block =
        rows.sample(
            clustered && !isSurvey
                ? Units.share(share)
                : some -> Vectors.filled(some.size(), share),
            seed);
    return block.select(block.order());
  }

  /** That of each group. */
  public ByGroup<Freedom> freedom(ByGroup<Rows> rows) {
    ByGroup<Units> counted = ByGroup.together(rows, group -> Units.of(rows.get(group)));
    Units both = new Units();
    counted.both().forEach(both::merge);
    return ByGroup.together(
        rows,
        group -> {
          long count = counted.get(group).count();
          double effect = DesignEffect.ofShares(rows.get(group));
          return isSurvey
              ? new Freedom(count, both.lessStrata(), 1, effect)
              : clustered
                  ? Freedom.ofSubjects(count, effect)
                  : new Freedom(count, Double.POSITIVE_INFINITY, 1, effect);
        });
  }

  /** What must be said where there are few units. */
  public Optional<Problem> warning(Freedom freedom) {
    if (freedom.isNone()) {
      return Optional.of(
          Problem.warning(
              "single_unit",
              "the rows lie in one primary unit of each stratum, which gives no variance, so"
                  + " nothing has limits. Use a larger subgroup."));
    }
    return Optional.of(freedom.units())
        .filter(count -> clustered && count < FEW_UNITS)
        .map(
            count ->
                Problem.warning(
                    "few_clusters",
                    String.format(
                        "one group has only %s of --cluster, so intervals, and any choice of a"
                            + " model or a bandwidth, are unreliable. They call for at least %s.",
                        Wording.count(count, isSurvey ? "unit" : "subject"), FEW_UNITS)));
  }

  /**
   * Gives some neighbouring rows of the input their {@link Role#FOLD}: by unit if they have one.
   */
  public static Block deal(Block rows, long firstPosition) {
    return rows.with(
        Role.FOLD,
        rows.has(Role.SUBJECT)
            ? rows.get(Role.SUBJECT)
            : LongStream.range(firstPosition, firstPosition + rows.size())
                .asDoubleStream()
                .toArray());
  }

  /** 1 for the rows that were dealt to one of so many folds, and 0 for the others. */
  public static Rows.Values fold(int fold, int folds, long seed) {
    long key = RandomStreams.derive(seed, Streams.FOLDS);
    Rows.Values codes = block -> block.get(Role.FOLD);
    return codes.then(
        code ->
            Math.floorMod(RandomStreams.derive(key, Double.doubleToLongBits(code)), folds) == fold
                ? 1
                : 0);
  }
}
