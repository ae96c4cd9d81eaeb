package io.robroc.job.cohorts;

import java.io.Serializable;
import java.util.Iterator;

/**
 * What is done with cohorts, whichever way they are held.
 *
 * @param <R> the result for a run of cohorts
 */
public interface CohortWork<R extends Serializable> extends Serializable {
  /** Runs in a task, or on the driver while other threads may do the same for other cohorts. */
  R run(Iterator<HeldCohort> cohorts);
}
