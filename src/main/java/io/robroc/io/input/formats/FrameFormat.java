package io.robroc.io.input.formats;

import io.robroc.io.Cursor;
import io.robroc.io.Frames;
import io.robroc.io.Location;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.rows.RowFile;
import io.robroc.io.input.rows.RowTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A data frame from the R package; see {@link Frames}. */
public final class FrameFormat implements Format {
  private static final int HEADER_LINES = 3;

  @Override
  public boolean recognises(String start) {
    return start.startsWith(Frames.MAGIC);
  }

  @Override
  public InputTable open(Reading reading) {
    return RowTable.of(reading, file -> open(file.getPath(), reading.hadoop()));
  }

  private static RowFile open(Path path, Configuration hadoop) throws IOException {
    List<String> head;
    try (BufferedReader lines = lines(path.toString(), hadoop)) {
      head = lines.lines().limit(HEADER_LINES).toList();
    }
    List<String[]> types = Stream.of(head.get(2).split("\t")).map(type -> type.split(",")).toList();
    BitSet numeric = new BitSet();
    IntStream.range(0, types.size()).forEach(j -> numeric.set(j, types.get(j)[0].equals("number")));
    String name = path.toString();
    return new RowFile(
        path,
        Map.of("format", "a data frame"),
        Stream.of(head.get(1).split("\t")).map(Frames::unescape).toList(),
        true,
        numeric,
        List.of(),
        List.of((own, columns) -> rows(lines(name, own), columns)),
        types.stream().map(FrameFormat::labels).toList(),
        List.of(),
        types.stream()
            .map(
                type ->
                    Stream.of(type)
                        .skip(type[0].equals("text") ? 1 : type.length)
                        .map(Frames::unescape)
                        .toList())
            .toList());
  }

  private static Map<String, String> labels(String[] type) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (int k = 1; k < type.length && !type[0].equals("text"); k += 2) {
      labels.put(Cells.text(Objects.requireNonNull(cell(type[k]))), Frames.unescape(type[k + 1]));
    }
    return labels;
  }

  private static Cursor<@Nullable Object[]> rows(BufferedReader lines, int[] columns)
      throws IOException {
    for (int line = 0; line < HEADER_LINES; line++) {
      lines.readLine();
    }
    Cursor<@Nullable Object[]> rows =
        () -> {
          String line = lines.readLine();
          if (line == null) {
            return null;
          }
          String[] cells = line.split("\t", -1);
          return Arrays.stream(columns).mapToObj(j -> cell(cells[j])).toArray();
        };
    return rows.closing(lines);
  }

  private static @Nullable Object cell(String text) {
    if (text.isEmpty()) {
      return null;
    }
    return text.charAt(0) == '\''
        ? Frames.unescape(text)
        : Double.valueOf(text.replace("Inf", "Infinity"));
  }

  private static BufferedReader lines(String file, Configuration hadoop) throws IOException {
    return new BufferedReader(
        new InputStreamReader(Location.of(new Path(file), hadoop).open(), StandardCharsets.UTF_8));
  }
}
