package io.robroc.cli;

import io.robroc.io.input.Engine;
import io.robroc.job.score.CellScoring;
import io.robroc.job.score.TableScoring;

/** Where one command's tasks run. */
interface Session extends AutoCloseable {
  Engine engine();

  TableScoring scoring();

  /** Otherwise a cluster is told of a failure. */
  default void succeeded() {}

  @Override
  default void close() {}

  /** On this machine's threads. */
  record Local(Engine engine) implements Session {
    @Override
    public TableScoring scoring() {
      return new CellScoring();
    }
  }
}
