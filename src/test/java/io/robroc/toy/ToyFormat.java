package io.robroc.toy;

import io.robroc.io.Cursor;
import io.robroc.io.Location;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.rows.RowFile;
import io.robroc.io.input.rows.RowTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * A format that only the tests have: the line {@code TOY}, and then a line for each column, with
 * its name first.
 */
public final class ToyFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.startsWith("TOY\n");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return RowTable.of(
        reading,
        file -> {
          String name = file.getPath().toString();
          List<String> header =
              lines(name, reading.hadoop()).stream().map(line -> line[0]).toList();
          return new RowFile(
              file.getPath(),
              Map.of("format", "toy"),
              header,
              false,
              new BitSet(),
              List.of(),
              List.of(
                  (hadoop, columns) -> {
                    List<String[]> lines = lines(name, hadoop);
                    return Cursor.over(
                        IntStream.range(1, lines.get(0).length)
                            .mapToObj(
                                row ->
                                    Arrays.stream(columns)
                                        .mapToObj(j -> lines.get(j)[row])
                                        .toArray())
                            .iterator());
                  }));
        });
  }

  private static List<String[]> lines(String file, Configuration hadoop) throws IOException {
    return new String(Location.of(new Path(file), hadoop).readAll(), StandardCharsets.UTF_8)
        .lines()
        .skip(1)
        .map(line -> line.split(" "))
        .toList();
  }
}
