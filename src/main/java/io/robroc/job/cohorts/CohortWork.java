package io.robroc.job.cohorts;

import io.robroc.inference.Study;
import io.robroc.intake.KeyedCohort;
import java.io.Serializable;
import java.util.Iterator;

/**
 * What is done with cohorts, whichever way they are held.
 *
 * @param <R> the result for a run of cohorts
 */
public interface CohortWork<R extends Serializable> extends Serializable {
  /** Runs in a task; or on the driver, where the runner spreads draws and chains. */
  R inMemory(Iterator<KeyedCohort> cohorts, Study.Runner runner);

  /** Runs on the driver, perhaps while other threads do the same for other cohorts. */
  R distributed(DistributedCohort cohort);
}
