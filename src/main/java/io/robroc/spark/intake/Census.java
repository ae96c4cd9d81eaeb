package io.robroc.spark.intake;

import io.robroc.inference.Study;
import io.robroc.io.Packed;
import io.robroc.problem.InputException;
import io.robroc.problem.Problem;
import io.robroc.spark.passes.Piece;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/** The pass that fills the cache: counts each stream's rows, and finds its first unusable value. */
final class Census implements Serializable {
  private final Map<Integer, Long> counts = new HashMap<>();
  private final Map<Integer, Problem> faults = new HashMap<>();

  static Census of(JavaRDD<Piece> pieces, Study study, Schema schema) {
    Census whole = new Census();
    for (Packed<Census> packed :
        pieces
            .mapPartitions(own -> List.of(Packed.of(of(own, study, schema))).iterator())
            .collect()) {
      Census part = packed.unpack();
      part.counts.forEach((stream, count) -> whole.counts.merge(stream, count, Long::sum));
      part.faults.forEach(whole.faults::putIfAbsent);
    }
    return whole;
  }

  private static Census of(Iterator<Piece> pieces, Study study, Schema schema) {
    Census census = new Census();
    pieces.forEachRemaining(
        piece -> {
          census.counts.merge(piece.stream(), (long) piece.values().size(), Long::sum);
          try {
            study.requireUsable(
                schema.covariates(),
                piece.values(),
                row -> schema.rowNumbers().describe(piece.position(row)));
          } catch (InputException e) {
            census.faults.putIfAbsent(piece.stream(), e.problem());
          }
        });
    return census;
  }

  long count(int stream) {
    return counts.getOrDefault(stream, 0L);
  }

  void requireUsable(int... streams) {
    for (int stream : streams) {
      Problem fault = faults.get(stream);
      if (fault != null) {
        throw new InputException(fault.code(), fault.message());
      }
    }
  }
}
