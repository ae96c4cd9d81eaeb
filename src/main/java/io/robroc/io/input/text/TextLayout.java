package io.robroc.io.input.text;

import io.robroc.io.input.InputRequest;
import io.robroc.io.input.MalformedRowException;
import io.robroc.io.input.RowFile;
import io.robroc.io.input.WantedColumns;
import io.robroc.settings.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the table in a text file starts, and how its cells are parted.
 *
 * @param lines the lines above the header
 * @param dataStart the offset of the first byte after the header
 */
record TextLayout(
    char delimiter,
    int lines,
    List<String> header,
    long dataStart,
    List<@Nullable Object[]> sample) {
  private static final String DELIMITERS = ",;\t|";
  private static final int SAMPLE_ROWS = 2000;

  private record Candidate(char delimiter, int line, int offset, long matches, long named) {}

  /** The header is the first line that has the most of the wanted names, or else the most cells. */
  static TextLayout find(
      byte[] start, TextEncoding encoding, InputRequest request, WantedColumns wanted, String name)
      throws IOException {
    String bytes = new String(start, StandardCharsets.ISO_8859_1);
    int first = bytes.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
    List<Integer> offsets =
        Stream.concat(
                Stream.of(first),
                Pattern.compile("\r\n?|\n").matcher(bytes).results().map(MatchResult::end))
            .toList();
    Matcher declared =
        Pattern.compile("(?i)\"?sep=([,;\t|:])").matcher(bytes).region(first, bytes.length());
    String delimiters =
        request.delimiter() != null
            ? request.delimiter().toString()
            : declared.lookingAt() ? declared.group(1) : DELIMITERS;
    Integer skip = request.skip();
    List<Candidate> candidates = new ArrayList<>();
    for (int line = skip == null ? 0 : skip;
        line < Math.min(offsets.size(), skip == null ? RowFile.HEADER_LINES : skip + 1);
        line++) {
      for (int k = 0; k < delimiters.length(); k++) {
        char delimiter = delimiters.charAt(k);
        List<@Nullable Object[]> rows =
            rows(records(start, offsets.get(line), delimiter, encoding), 1);
        if (!rows.isEmpty() && !RowFile.isBlank(rows.get(0))) {
          candidates.add(
              new Candidate(
                  delimiter,
                  line,
                  offsets.get(line),
                  wanted.matches(rows.get(0)),
                  RowFile.names(rows.get(0)).stream()
                      .filter(cell -> cell.matches("(?s).*\\p{L}.*"))
                      .count()));
        }
      }
    }
    Candidate best =
        candidates.stream()
            .max(Comparator.comparingLong(Candidate::matches).thenComparingLong(Candidate::named))
            .orElseThrow(
                () ->
                    new InputException(
                        "empty_input",
                        String.format(
                            "%s has no header%s: it is empty, or is not in the encoding %s. Check"
                                + " the path.",
                            name, skip == null ? "" : " after --skip " + skip, encoding.name())));
    return at(best, start, encoding);
  }

  private static TextLayout at(Candidate place, byte[] start, TextEncoding encoding)
      throws IOException {
    RecordReader records = records(start, place.offset, place.delimiter, encoding);
    records.advance();
    List<String> header = new ArrayList<>(RowFile.names(records.all()));
    long dataStart = place.offset + records.position();
    List<@Nullable Object[]> sample =
        rows(records, 2 * SAMPLE_ROWS).stream().filter(row -> !RowFile.isBlank(row)).toList();
    // The last row may be cut.
    sample =
        start.length < TextFormat.START_BYTES || sample.isEmpty()
            ? sample
            : sample.subList(0, sample.size() - 1);
    int width = header.size();
    if (!sample.isEmpty() && sample.stream().allMatch(row -> row.length == width + 1)) {
      String data =
          new String(
              start, (int) dataStart, start.length - (int) dataStart, StandardCharsets.ISO_8859_1);
      if (start[place.offset] == '"'
          && data.stripLeading().startsWith("\"")
          && sample.stream().anyMatch(row -> row[width] != null)) {
        // R's write.table gives its quoted row names no header.
        header.add(0, "");
      } else if (sample.stream().allMatch(row -> row[width] == null)) {
        header.add("");
      }
    }
    return new TextLayout(place.delimiter, place.line, header, dataStart, sample);
  }

  private static RecordReader records(
      byte[] start, int offset, char delimiter, TextEncoding encoding) {
    return new RecordReader(
        new ByteArrayInputStream(start, offset, start.length - offset), delimiter, encoding);
  }

  /** As far as they can be read; a fault is reported, with its place, when the whole file is. */
  private static List<@Nullable Object[]> rows(RecordReader records, int most) throws IOException {
    List<@Nullable Object[]> rows = new ArrayList<>();
    try {
      while (rows.size() < most && records.advance()) {
        rows.add(records.all());
      }
      return rows;
    } catch (MalformedRowException e) {
      return rows;
    }
  }
}
