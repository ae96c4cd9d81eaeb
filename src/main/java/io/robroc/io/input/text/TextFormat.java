package io.robroc.io.input.text;

import io.robroc.io.PortableConfiguration;
import io.robroc.io.Workers;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.files.ByteSource;
import io.robroc.io.input.files.FileRange;
import io.robroc.io.input.grid.Margins;
import io.robroc.io.input.rows.RowFile;
import io.robroc.io.input.rows.RowTable;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Delimited text, which is what a file of no other format is taken for. */
public final class TextFormat implements Format {
  private static final int SAMPLE_ROWS = 4000;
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
    Path path = file.getPath();
    String name = Wording.quote(path.getName());
    String named = reading.request().encoding();
    TextEncoding encoding =
        named == null
            ? TextEncoding.detect(
                TextStart.read(path, hadoop, new TextEncoding("UTF-8", true)).bytes())
            : new TextEncoding(named, true);
    TextStart start = TextStart.read(path, hadoop, encoding);
    TextHeader header = TextHeader.find(start, reading, name);
    List<TextStart.Row> first = start.rows(header.end(), header.delimiter(), SAMPLE_ROWS);
    Margins top = new Margins(name, header.header().names(), TextStart.cells(first), reading);
    int units = top.countUnitRows();
    int dataStart = units == 0 ? header.end() : first.get(units - 1).end();
    first = first.subList(units, first.size());
    RowShape shape = RowShape.of(header, first, start, reading, name);
    Margins bottom = new Margins(name, shape.header(), TextStart.cells(first), reading);
    long dataEnd = TextFooter.start(file, start, dataStart, header.delimiter(), bottom, reading);

    Map<String, String> format = new LinkedHashMap<>();
    format.put("format", "delimited text");
    format.put("encoding", encoding.name());
    format.put("delimiter", InputRequest.nameOf(header.delimiter()));
    format.put("skip", Integer.toString(header.line()));
    boolean whole = !encoding.isPlain() || ByteSource.isCompressed(path, hadoop);
    List<FileRange> ranges =
        whole
            ? List.of(new FileRange(path.toString(), dataStart, Long.MAX_VALUE))
            : ranges(file, dataStart, reading.engine().cores());
    BitSet wanted = new BitSet();
    Arrays.stream(reading.wanted().placesIn(shape.header()))
        .filter(j -> j >= 0)
        .forEach(wanted::set);
    TextRange.Rules rules =
        new TextRange.Rules(
            header.delimiter(),
            encoding,
            shape.least(),
            shape.header().size(),
            shape.endsEmpty(),
            wanted,
            bottom.summaryRows(),
            dataEnd);
    return new RowFile(
        path,
        format,
        shape.header(),
        false,
        new BitSet(),
        TextStart.cells(first.stream().filter(row -> row.start() < dataEnd).toList()),
        pieces(ranges, rules, reading.engine()),
        List.of(),
        Stream.of(top.notes(), shape.notes(), bottom.notes()).flatMap(List::stream).toList());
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
      List<FileRange> ranges, TextRange.Rules rules, Workers workers) {
    PortableConfiguration hadoop = workers.hadoop();

    List<Quoting[]> crossings =
        workers.run(
            "Finding rows",
            ranges.subList(0, ranges.size() - 1),
            range -> {
              try (InputStream stream = TextRange.from(range, hadoop.value(), rules.encoding())) {
                return Quoting.across(stream, range.length(), rules.delimiter());
              }
            });
    List<RowFile.Rows> pieces = new ArrayList<>();
    Quoting state = Quoting.CELL_START;
    for (int k = 0; k < ranges.size(); k++) {
      state = k == 0 ? state : crossings.get(k - 1)[List.of(Quoting.values()).indexOf(state)];
      pieces.add(new TextRange(ranges.get(k), k == 0 ? null : state, rules));
    }
    return pieces;
  }
}
