package io.robroc.io.input.text;

import static java.util.Objects.requireNonNullElse;

import io.robroc.io.input.InputRequest;
import io.robroc.io.input.Reading;
import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.grid.Header;
import io.robroc.settings.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The header of a text file, and how its cells are parted.
 *
 * @param line the lines above it
 * @param rows its own
 */
record TextHeader(char delimiter, int line, Header header, List<TextStart.Row> rows) {
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  /** The first line that has the most of the wanted names, or else the most cells. */
  static TextHeader find(TextStart start, Reading reading, String name) throws IOException {
    InputRequest request = reading.request();
    String text = start.text();
    int first = text.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
    Integer skip = request.skip();
    List<Integer> offsets =
        Stream.concat(Stream.of(first), LINE_END.matcher(text).results().map(MatchResult::end))
            .limit(skip == null ? Header.LINES : skip + 1L)
            .toList();
    Matcher declared =
        Pattern.compile("(?i)\"?sep=([,;\t|:])").matcher(text).region(first, text.length());
    String said =
        request.delimiter() != null
            ? request.delimiter().toString()
            : declared.lookingAt() ? declared.group(1) : "";
    Optional<TextHeader> best = best(start, offsets, said.isEmpty() ? DELIMITERS : said, reading);
    long matches = best.map(found -> found.header.matches()).orElse(0L);
    if (matches == 0) {
      requireText(start, offsets, name);
      best.ifPresent(found -> requireUnwrapped(found, reading, name));
      // Spaces come last, since a title has them too.
      Optional<TextHeader> spaced =
          said.isEmpty() ? best(start, offsets, " ", reading) : Optional.empty();
      best = spaced.isPresent() && spaced.get().header.matches() > 0 ? spaced : best;
    }
    return best.orElseThrow(
        () ->
            new InputException(
                "empty_input",
                String.format(
                    "%s has no header%s: it is empty, or is not in the encoding %s. Check the"
                        + " path.",
                    name, skip == null ? "" : " after --skip " + skip, start.encoding().name())));
  }

  private static Optional<TextHeader> best(
      TextStart start, List<Integer> offsets, String delimiters, Reading reading)
      throws IOException {
    List<TextHeader> candidates = new ArrayList<>();
    for (int line = requireNonNullElse(reading.request().skip(), 0);
        line < offsets.size();
        line++) {
      String lines =
          line + 3 < offsets.size()
              ? new String(
                  start.bytes(),
                  offsets.get(line),
                  offsets.get(line + 3) - offsets.get(line),
                  StandardCharsets.ISO_8859_1)
              : delimiters;
      for (int k = 0; k < delimiters.length(); k++) {
        char delimiter = delimiters.charAt(k);
        // Delimiters that are absent all read the same.
        if (k > 0 && lines.indexOf(delimiter) < 0) {
          continue;
        }
        List<TextStart.Row> rows = start.rows(offsets.get(line), delimiter, 2);
        if (!rows.isEmpty()
            && (rows.get(0).start() == offsets.get(line) || reading.request().skip() != null)) {
          Header header = Header.startingAt(TextStart.cells(rows), reading.wanted());
          candidates.add(new TextHeader(delimiter, line, header, rows.subList(0, header.rows())));
        }
      }
    }
    return candidates.stream()
        .max(
            Comparator.comparing(TextHeader::header, Header.FIT)
                .thenComparingLong(TextHeader::words));
  }

  private long words() {
    return header.names().stream()
        .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
        .count();
  }

  /** Names the reasons for which no header can be found. */
  private static void requireText(TextStart start, List<Integer> offsets, String name) {
    String text = start.text();
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          "unreadable_input",
          name
              + " is a binary file of no known format: it has NUL bytes, and no header with the"
              + " wanted names. Save it as CSV, Parquet or .xlsx.");
    }
    for (String line : text.lines().limit(offsets.size()).toList()) {
      DELIMITERS
          .chars()
          .forEach(
              delimiter ->
                  Limits.requireColumns(StringUtils.countMatches(line, (char) delimiter) + 1L));
    }
    if (!start.isWholeFile() && text.chars().noneMatch(Quoting::isLineEnd)) {
      throw new InputException(
          "malformed_row",
          "the first line of "
              + name
              + " is longer than 16 MB. Check that the file is delimited text.");
    }
  }

  private static void requireUnwrapped(TextHeader found, Reading reading, String name) {
    if (reading.wanted().matches(found.header.names().get(0).replace("\"", "").split("[,;\t|]", -1))
        > 1) {
      throw new InputException(
          "malformed_row",
          name
              + " has all its columns in one cell: each row is in quotes, as Excel saves a file"
              + " that it has opened as one column, or --delimiter is wrong. Use the file as it"
              + " first was, or split it with Text to Columns.");
    }
  }

  /** The offset of the first byte after it. */
  int end() {
    return rows.get(rows.size() - 1).end();
  }
}
