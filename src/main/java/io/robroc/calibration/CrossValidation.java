package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.roc.ByGroup;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Calibration out of sample: the healthy of each fold against the model of all other folds. */
public record CrossValidation(int folds, boolean clustered, long seed) implements Serializable {
  public static final Setting<Integer> FOLDS =
      new SettingGroup()
          .whole(
              "cross-validate",
              "K",
              "Take the calibration table from K folds, each with its own fit and choice.",
              2,
              100);

  /**
   * Gives some neighbouring rows of the input their {@link Role#FOLD}: by subject if they have one.
   */
  public static Block deal(Block rows, long firstPosition) {
    return rows.with(
        Role.FOLD,
        rows.roles().containsKey(Role.SUBJECT)
            ? rows.get(Role.SUBJECT)
            : LongStream.range(firstPosition, firstPosition + rows.size())
                .asDoubleStream()
                .toArray());
  }

  /**
   * Adds a warning if some folds cannot be fitted. The function must fit the estimators of the
   * whole model.
   */
  public Calibration run(
      CohortModel whole,
      ByGroup<Rows> rows,
      Function<ByGroup<Rows>, CohortModel> fit,
      List<Problem> warnings) {
    Strata strata = new Strata(whole, rows.healthy());
    List<FlagCounts> counts =
        whole.estimators().stream()
            .map(estimator -> new FlagCounts(whole, estimator, strata, Calibration.FPFS, clustered))
            .toList();
    List<String> failures = new ArrayList<>();
    for (int fold = 0; fold < folds; fold++) {
      Rows.Values inFold = membership(fold);
      try {
        CohortModel model =
            fit.apply(rows.map(own -> own.filter(inFold.then(inside -> 1 - inside))));
        List<FlagCounts> more =
            Calibration.count(model, rows.healthy().filter(inFold), strata, clustered);
        IntStream.range(0, counts.size()).forEach(e -> counts.get(e).merge(more.get(e)));
      } catch (InputException e) {
        failures.add(e.problem().code());
      }
    }
    if (!failures.isEmpty()) {
      warnings.add(
          Problem.warning(
              "failed_folds",
              String.format(
                  "%s of %s folds could not be fitted (%s), and the calibration table lacks their"
                      + " rows. Use more folds, or a simpler --formula.",
                  failures.size(), folds, String.join(", ", new TreeSet<>(failures)))));
    }
    return Calibration.of(whole.estimators(), counts, strata, folds);
  }

  private Rows.Values membership(int fold) {
    int count = folds;
    long key = RandomStreams.derive(seed, Streams.FOLDS);
    return block ->
        Arrays.stream(block.get(Role.FOLD))
            .map(
                code ->
                    Math.floorMod(RandomStreams.derive(key, Double.doubleToLongBits(code)), count)
                            == fold
                        ? 1
                        : 0)
            .toArray();
  }
}
