package io.robroc.io.input.text;

import io.robroc.io.PortableConfiguration;
import io.robroc.io.Workers;
import io.robroc.io.input.ByteSource;
import io.robroc.io.input.FileRange;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.RowFile;
import io.robroc.io.input.RowTable;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Delimited text, which is what a file of no other format is taken for. */
public final class TextFormat implements Format {
  static final int START_BYTES = 1 << 20;
  private static final long SMALLEST_RANGE = 4L << 20;
  private static final long LARGEST_RANGE = 64L << 20;

  @Override
  public boolean recognises(String start) {
    return true;
  }

  @Override
  public boolean isLastResort() {
    return true;
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return RowTable.of(reading, file -> open(file, reading));
  }

  private static RowFile open(FileStatus file, Reading reading) throws IOException {
    Configuration hadoop = reading.hadoop();
    InputRequest request = reading.request();
    Path path = file.getPath();
    String name = Wording.quote(path.getName());
    String named = request.encoding();
    TextEncoding encoding =
        named == null
            ? TextEncoding.detect(start(path, hadoop, new TextEncoding("UTF-8", true)))
            : new TextEncoding(named, true);
    byte[] start = start(path, hadoop, encoding);
    String bytes = new String(start, StandardCharsets.ISO_8859_1);
    if (bytes.indexOf(0) >= 0) {
      throw new InputException(
          "unreadable_input",
          name + " is a binary file of no known format. Save it as CSV, Parquet or .xlsx.");
    }
    if (start.length == START_BYTES && bytes.chars().noneMatch(Quoting::isLineEnd)) {
      throw new InputException(
          "malformed_row",
          "the first line of "
              + name
              + " is longer than 1 MB. Check that the file is delimited text.");
    }
    TextLayout layout = TextLayout.find(start, encoding, request, reading.wanted(), name);
    Map<String, String> format = new LinkedHashMap<>();
    format.put("format", "delimited text");
    format.put("encoding", encoding.name());
    format.put("delimiter", InputRequest.nameOf(layout.delimiter()));
    format.put("skip", Integer.toString(layout.lines()));
    boolean whole = !encoding.isPlain() || ByteSource.isCompressed(path, hadoop);
    List<FileRange> ranges =
        whole
            ? List.of(new FileRange(path.toString(), layout.dataStart(), Long.MAX_VALUE))
            : ranges(file, layout.dataStart(), reading.engine().cores());
    return new RowFile(
        path,
        format,
        layout.header(),
        false,
        new BitSet(),
        layout.sample(),
        pieces(ranges, layout, encoding, reading.engine()));
  }

  private static byte[] start(Path path, Configuration hadoop, TextEncoding encoding)
      throws IOException {
    try (InputStream stream = encoding.plain(ByteSource.open(path, hadoop))) {
      return stream.readNBytes(START_BYTES);
    }
  }

  private static List<FileRange> ranges(FileStatus file, long from, int cores) {
    long size = Math.max(SMALLEST_RANGE, Math.min(LARGEST_RANGE, file.getLen() / cores + 1));
    return LongStream.iterate(
            from, start -> start == from || start < file.getLen(), start -> start + size)
        .mapToObj(start -> new FileRange(file.getPath().toString(), start, size))
        .toList();
  }

  /** A quoted cell may hold line ends, so tasks first find the state in which each range starts. */
  private static List<RowFile.Rows> pieces(
      List<FileRange> ranges, TextLayout layout, TextEncoding encoding, Workers workers) {
    PortableConfiguration hadoop = workers.hadoop();
    char delimiter = layout.delimiter();
    List<Quoting[]> crossings =
        workers.run(
            "Finding rows",
            ranges.subList(0, ranges.size() - 1),
            range -> {
              try (InputStream stream = TextRange.from(range, hadoop.value(), encoding)) {
                return Quoting.across(stream, range.length(), delimiter);
              }
            });
    List<String> header = layout.header();
    int least =
        IntStream.range(0, header.size()).filter(j -> !header.get(j).isEmpty()).max().orElse(0) + 1;
    List<RowFile.Rows> pieces = new ArrayList<>();
    Quoting state = Quoting.CELL_START;
    for (int k = 0; k < ranges.size(); k++) {
      state = k == 0 ? state : crossings.get(k - 1)[List.of(Quoting.values()).indexOf(state)];
      pieces.add(
          new TextRange(
              ranges.get(k), k == 0 ? null : state, delimiter, encoding, least, header.size()));
    }
    return pieces;
  }
}
