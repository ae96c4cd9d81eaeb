package io.robroc.table;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.inference.Estimates;
import io.robroc.inference.Study;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;

/** One cohort's results, while its rows are being written. */
final class FittedCohort {
  private final List<String> key;
  private final Study.Result result;
  private final Block points;

  FittedCohort(List<String> key, Study.Result result) {
    this.key = key;
    this.result = result;
    points = result.cohort().grid().points();
  }

  List<String> key() {
    return key;
  }

  Study.Result result() {
    return result;
  }

  CohortModel model() {
    return result.model();
  }

  Analysis analysis() {
    return model().analysis();
  }

  Block points() {
    return points;
  }

  Object covariate(int point, int index) {
    return model().covariates().get(index).decode(points.columns()[index][point]);
  }

  /** Those of the study, and that of the rows written so far. */
  List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(result.warnings());
    long undefinedThresholds =
        model().estimators().stream()
            .map(result::estimates)
            .mapToLong(Estimates::undefinedThresholds)
            .sum();
    if (undefinedThresholds > 0) {
      warnings.add(
          Problem.warning(
              "threshold_undefined",
              String.format(
                  "left %s empty: the fit puts them beyond every marker value that the transform %s"
                      + " accepts. Keep --at nearer the data, or choose another --transform.",
                  Wording.count(undefinedThresholds, "threshold"), analysis().scale().label())));
    }
    return warnings;
  }
}
