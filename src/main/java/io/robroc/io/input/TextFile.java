package io.robroc.io.input;

import io.robroc.io.Tasks;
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
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The rows of delimited text that start within a range of its bytes.
 *
 * @param state where the range's first byte stands; null if it starts a row
 * @param least the cells that a row needs: those up to the header's last name
 */
record TextFile(
    FileRange range,
    @Nullable Quoting state,
    char delimiter,
    TextEncoding encoding,
    int least,
    int width)
    implements RowFile.Rows {
  static final int START_BYTES = 1 << 20;
  private static final long SMALLEST_RANGE = 4L << 20;
  private static final long LARGEST_RANGE = 64L << 20;

  static RowFile open(
      FileStatus file, SparkSession spark, InputRequest request, WantedColumns wanted)
      throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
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
    TextLayout layout = TextLayout.find(start, encoding, request, wanted, name);
    Map<String, String> format = new LinkedHashMap<>();
    format.put("format", "delimited text");
    format.put("encoding", encoding.name());
    format.put("delimiter", InputRequest.nameOf(layout.delimiter()));
    format.put("skip", Integer.toString(layout.lines()));
    boolean whole = !encoding.isPlain() || ByteSource.isCompressed(path, hadoop);
    List<FileRange> ranges =
        whole
            ? List.of(new FileRange(path.toString(), layout.dataStart(), Long.MAX_VALUE))
            : ranges(file, layout.dataStart(), spark.sparkContext().defaultParallelism());
    return new RowFile(
        path,
        format,
        layout.header(),
        false,
        new BitSet(),
        layout.sample(),
        pieces(ranges, layout, encoding, spark));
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
      List<FileRange> ranges, TextLayout layout, TextEncoding encoding, SparkSession spark) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
    char delimiter = layout.delimiter();
    List<Quoting[]> crossings =
        Tasks.run(
            context,
            "Finding rows",
            ranges.subList(0, ranges.size() - 1).stream()
                .<Tasks.Task<Quoting[]>>map(
                    range ->
                        () -> {
                          try (InputStream stream = from(range, hadoop.value(), encoding)) {
                            return Quoting.across(stream, range.length(), delimiter);
                          }
                        })
                .toList());
    List<String> header = layout.header();
    int least =
        IntStream.range(0, header.size()).filter(j -> !header.get(j).isEmpty()).max().orElse(0) + 1;
    List<RowFile.Rows> pieces = new ArrayList<>();
    Quoting state = Quoting.CELL_START;
    for (int k = 0; k < ranges.size(); k++) {
      state = k == 0 ? state : crossings.get(k - 1)[List.of(Quoting.values()).indexOf(state)];
      pieces.add(
          new TextFile(
              ranges.get(k), k == 0 ? null : state, delimiter, encoding, least, header.size()));
    }
    return pieces;
  }

  private static InputStream from(FileRange range, Configuration hadoop, TextEncoding encoding)
      throws IOException {
    InputStream stream = encoding.plain(ByteSource.open(new Path(range.file()), hadoop));
    if (stream instanceof FSDataInputStream seekable) {
      seekable.seek(range.start());
    } else {
      stream.readNBytes((int) range.start());
    }
    return stream;
  }

  @Override
  public RowFile.Reader open(Configuration hadoop, int[] columns) throws IOException {
    RecordReader records = new RecordReader(from(range, hadoop, encoding), delimiter, encoding);
    if (state != null) {
      records.skipRow(state);
    }
    return new RowFile.Reader() {
      @Override
      public @Nullable Object @Nullable [] next() throws IOException {
        // A row that starts right at the range's end is this range's, since the next one skips it.
        while (records.position() <= range.length() && records.advance()) {
          if (!records.isBlank()) {
            return cells(records, columns);
          }
        }
        return null;
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }

  private @Nullable Object[] cells(RecordReader records, int[] columns) {
    if (records.size() < least || records.size() > width) {
      throw new MalformedRowException(
          "has "
              + Wording.count(records.size(), "cell")
              + ", and the header has "
              + width
              + ". Put quotes around cells that hold a "
              + InputRequest.nameOf(delimiter)
              + ", and check that the file is whole.");
    }
    @Nullable Object[] cells = new Object[columns.length];
    for (int j = 0; j < columns.length; j++) {
      cells[j] = records.cell(columns[j]);
    }
    return cells;
  }
}
