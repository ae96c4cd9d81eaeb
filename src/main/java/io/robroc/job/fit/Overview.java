package io.robroc.job.fit;

import io.robroc.inference.Study;
import java.io.Serializable;
import java.util.List;

/** A few numbers of one fitted cohort, for the console. */
public sealed interface Overview extends Serializable permits CohortOverview, LimitsOverview {
  static Overview of(List<String> key, Study.Result result) {
    return result.model().analysis().isReference()
        ? LimitsOverview.of(key, result)
        : CohortOverview.of(key, result);
  }
}
