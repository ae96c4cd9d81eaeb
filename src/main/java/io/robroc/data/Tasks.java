package io.robroc.data;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Where independent pieces of one cohort's work run. */
public interface Tasks {
  Tasks HERE = new Tasks() {};

  /** One piece, by its number. It may be sent to another machine, and be run twice. */
  interface Piece<R> extends IntFunction<R>, Serializable {}

  /** The results in order. The step is named on the progress line. */
  default <R> List<R> run(String step, int count, Piece<R> piece) {
    return IntStream.range(0, count).mapToObj(piece).toList();
  }

  /** How many pieces can run at once. */
  default int width() {
    return 1;
  }
}
