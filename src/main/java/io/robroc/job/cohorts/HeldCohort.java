package io.robroc.job.cohorts;

import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.inference.Study;
import io.robroc.intake.KeyedCohort;
import io.robroc.roc.ByGroup;
import java.util.List;

/** A cohort, wherever its rows are. */
public sealed interface HeldCohort permits HeldCohort.InMemory, DistributedCohort {
  /** Its place among all cohorts. */
  int index();

  List<String> key();

  long size();

  ByGroup<Rows> rows();

  /**
   * Fits it.
   *
   * @throws InputException if it cannot be fitted
   */
  Study.Result analyse(Study study);

  /** One in a task; or on the driver, where the tasks spread its draws and chains. */
  record InMemory(KeyedCohort source, Tasks tasks) implements HeldCohort {
    @Override
    public int index() {
      return source.index();
    }

    @Override
    public List<String> key() {
      return source.key();
    }

    @Override
    public long size() {
      return source.cohort().values().size();
    }

    @Override
    public ByGroup<Rows> rows() {
      return ByGroup.of(source.cohort()::members)
          .map(source.cohort().values()::select)
          .map(Rows::of);
    }

    @Override
    public Study.Result analyse(Study study) {
      return study.run(source.cohort(), tasks);
    }
  }
}
