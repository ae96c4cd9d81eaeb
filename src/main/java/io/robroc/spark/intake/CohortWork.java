package io.robroc.spark.intake;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;

/**
 * What is done with cohorts, whichever way they are held.
 *
 * @param <R> the result for a run of cohorts
 */
public interface CohortWork<R extends Serializable> extends Serializable {
  /** Runs in a task. */
  R inTask(Iterator<KeyedCohort> cohorts) throws IOException;

  /** Runs on the driver, perhaps while other threads do the same for other cohorts. */
  R spread(SpreadCohort cohort) throws IOException;
}
