package io.robroc.report;

import io.robroc.analysis.CohortModel;
import io.robroc.estimator.Estimators;
import io.robroc.inference.Study;
import io.robroc.roc.Group;
import io.robroc.roc.Transform;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a study did in all its cohorts, which its paragraph on the methods is built from. */
final class StudyFacts implements Serializable {
  /** How each estimator that was used anywhere works. */
  final Map<String, String> estimators = new LinkedHashMap<>();

  /** For each setting that was left to the data, the cohorts that got each value. */
  final Map<String, Map<String, Long>> chosen = new LinkedHashMap<>();

  /** The methods of the limits that are no credible ones. */
  final Set<String> intervals = new LinkedHashSet<>();

  final long[] rows = new long[2];

  /** The healthy and the diseased of the marker, and then those of any second one. */
  final long[] rejected = new long[4];

  long cohorts;
  boolean rejects;
  boolean testsCovariates;

  void add(Study.Result result) {
    CohortModel model = result.model();
    cohorts++;
    model
        .estimators()
        .forEach(
            each ->
                estimators.computeIfAbsent(
                    each.name(), name -> Estimators.describe(each, model.analysis().settings())));
    result.fitted().choices().stream()
        .filter(choice -> !choice.isGiven())
        .forEach(choice -> count(choice.setting(), choice.value(), 1));
    for (int marker = 0; marker < result.fitted().models().size(); marker++) {
      if (result
          .fitted()
          .chosen()
          .markers()
          .get(marker)
          .scale()
          .transform()
          .equals(Transform.AUTO)) {
        count(
            marker == 0 ? "transform" : "against-transform",
            result.fitted().models().get(marker).transform().label(),
            1);
      }
    }
    result
        .resampled()
        .ifPresent(
            each -> {
              intervals.add(result.method());
              testsCovariates |= !result.draws(each).orElseThrow().tests().isEmpty();
            });
    rejects |= model.rejecting().isPresent();
    for (Group group : model.analysis().groups()) {
      int place = group == Group.HEALTHY ? 0 : 1;
      rows[place] += model.rows(group);
      for (CohortModel own : result.fitted().models()) {
        rejected[place] += own.rejected(group);
        place += 2;
      }
    }
  }

  void merge(StudyFacts later) {
    later.estimators.forEach(estimators::putIfAbsent);
    later.chosen.forEach(
        (setting, values) -> values.forEach((value, count) -> count(setting, value, count)));
    intervals.addAll(later.intervals);
    Arrays.setAll(rows, k -> rows[k] + later.rows[k]);
    Arrays.setAll(rejected, k -> rejected[k] + later.rejected[k]);
    cohorts += later.cohorts;
    rejects |= later.rejects;
    testsCovariates |= later.testsCovariates;
  }

  void count(String setting, String value, long count) {
    chosen.computeIfAbsent(setting, name -> new TreeMap<>()).merge(value, count, Long::sum);
  }
}
