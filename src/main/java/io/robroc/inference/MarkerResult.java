package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.CohortResult;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.procedure.Fitted;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the whole sample says of one marker. */
public record MarkerResult(
    CohortResult cohort, Questions questions, Map<Estimator, Estimates> all) {
  /**
   * Each marker's, on the first one's grid. An undefined mean fails now, before any table has rows.
   */
  static List<MarkerResult> of(Fitted fitted, ByGroup<Rows> rows, Resampling resampling) {
    List<MarkerResult> markers = new ArrayList<>();
    for (CohortModel model : fitted.models()) {
      int marker = markers.size();
      Analysis asked = fitted.chosen().markers().get(marker);
      CohortResult cohort = CohortResult.of(asked, model, Procedure.ofMarker(marker, rows));
      Block points = marker == 0 ? cohort.grid().points() : markers.get(0).questions.points();
      new Room(asked, asked.fpfs().length, points.size(), fitted.models().size(), resampling)
          .require();
      List<Statistic> statistics = Statistic.of(asked, Statistic.Scope.values());
      Questions questions =
          new Questions(statistics, points, asked.fpfs(), cohort.decision(), model);
      markers.add(
          new MarkerResult(cohort, questions, Estimates.of(questions, model, cohort.adjusted())));
    }
    return markers;
  }

  Estimates estimates(Estimator estimator) {
    return requireNonNull(all.get(estimator));
  }
}
