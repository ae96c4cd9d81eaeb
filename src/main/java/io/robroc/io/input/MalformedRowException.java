package io.robroc.io.input;

import io.robroc.settings.InputException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import scala.Tuple2;

/** A row that cannot be read. The message continues a sentence that starts with the row's place. */
public final class MalformedRowException extends RuntimeException {
  MalformedRowException(String message) {
    super(message);
  }

  /** If this kind is behind a job's failure, reads the table again to throw it with its place. */
  static void explain(Throwable failure, InputTable table) {
    if (ExceptionUtils.indexOfType(failure, MalformedRowException.class) < 0) {
      return;
    }
    List<Tuple2<Long, String>> ends =
        table
            .batches(IntStream.range(0, table.columnNames().size()).toArray())
            .mapPartitions(
                rows -> {
                  long count = 0;
                  try {
                    while (rows.hasNext()) {
                      count += rows.next().size();
                    }
                    return List.of(new Tuple2<>(count, "")).iterator();
                  } catch (MalformedRowException e) {
                    return List.of(new Tuple2<>(count, String.valueOf(e.getMessage()))).iterator();
                  }
                })
            .collect();
    RowNumbers numbers = RowNumbers.of(table, ends.stream().mapToLong(Tuple2::_1).toArray());
    for (int partition = 0; partition < ends.size(); partition++) {
      if (!ends.get(partition)._2().isEmpty()) {
        throw new InputException(
            "malformed_row",
            numbers.describe(numbers.position(partition, ends.get(partition)._1()))
                + " "
                + ends.get(partition)._2());
      }
    }
  }
}
