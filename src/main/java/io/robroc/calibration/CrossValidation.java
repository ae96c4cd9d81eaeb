package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.procedure.Fitted;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.sampling.Freedom;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Calibration out of sample: the healthy of each fold against the models of all other folds. */
public record CrossValidation(int folds) implements Serializable {
  public static final Setting<Integer> FOLDS =
      new SettingGroup()
          .whole(
              "cross-validate",
              "K",
              "Take the calibration table from K folds, each with its own fit and choice.",
              2,
              100);

  /** That of each marker. Adds a warning if some folds cannot be fitted. */
  public List<Calibration> run(
      Procedure procedure,
      Fitted whole,
      ByGroup<Rows> rows,
      Freedom freedom,
      Tasks tasks,
      List<Problem> warnings) {
    CohortModel model = whole.model();
    long seed = model.analysis().seed();
    // The table is by estimator, so that alone is not chosen again.
    Procedure open = procedure.with(model.estimators());
    Calibration.Counts counts = new Calibration.Counts(whole, rows.healthy());
    List<String> failures = new ArrayList<>();
    for (int fold = 0; fold < folds; fold++) {
      Rows.Values inFold = SampleDesign.fold(fold, folds, seed);
      try {
        ByGroup<Rows> seen = rows.map(own -> own.filter(inFold.then(inside -> 1 - inside)));
        counts.add(open.fit(model.covariates(), seen, seed, tasks), rows.healthy().filter(inFold));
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
    return counts.calibrations("unseen healthy rows (" + folds + " folds)", freedom);
  }
}
