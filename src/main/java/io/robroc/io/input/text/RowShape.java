package io.robroc.io.input.text;

import io.robroc.io.input.InputRequest;
import io.robroc.io.input.Reading;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.grid.Margins;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a text file's rows stand under its header. The first rows suggest it, and every
 * row is held to it.
 *
 * @param least the cells that a row needs
 * @param endsEmpty whether the last cell of each row is taken to be no more than a closing
 *     delimiter
 */
record RowShape(List<String> header, int least, boolean endsEmpty, List<Problem> notes) {
  private static final Pattern LIKE_AN_ID =
      Pattern.compile("(?i).*(id|no|nr|number|subject|patient)");

  /** No status has more different values. */
  private static final int MOST_STATUSES = 30;

  /** Takes the first rows below the header. */
  static RowShape of(
      TextHeader found, List<TextStart.Row> rows, TextStart start, Reading reading, String file) {
    List<String> header = found.header().names();
    int width = header.size();
    // A footer may be among them.
    List<TextStart.Row> body =
        start.isWholeFile()
            ? rows.subList(0, Math.max(rows.size() - Margins.FOOTER_ROWS, (rows.size() + 1) / 2))
            : rows;
    List<@Nullable Object[]> cells = TextStart.cells(body);
    Boolean said = reading.request().rowNames();
    if (cells.isEmpty() || !cells.stream().allMatch(row -> row.length == width + 1)) {
      // The last row may be cut.
      return ragged(
          found,
          TextStart.cells(rows.subList(0, Math.max(0, rows.size() - 1))),
          reading.wanted(),
          file);
    }
    if (said != null) {
      return said ? withRowNames(header, List.of()) : withLastColumn(header, false);
    }
    boolean quoted =
        Stream.concat(found.rows().stream(), body.stream())
            .allMatch(row -> start.bytes()[row.start()] == '"');
    return oneCellLonger(found, cells, quoted, reading, file);
  }

  /** With {@code quoted}, the header and each row start with a quote. */
  private static RowShape oneCellLonger(
      TextHeader found,
      List<@Nullable Object[]> cells,
      boolean quoted,
      Reading reading,
      String file) {
    List<String> header = found.header().names();
    int width = header.size();
    Set<@Nullable Object> leads = cells.stream().map(row -> row[0]).collect(Collectors.toSet());
    boolean unique = leads.size() == cells.size() && !leads.contains(null);
    boolean mayBeNamed = unique && fits(cells, header, 1, reading.wanted());
    if (mayBeNamed
        && quoted
        && (isFromR(found, cells) || !fits(cells, header, 0, reading.wanted()))) {
      return withRowNames(
          header,
          List.of(
              Problem.warning(
                  "row_names",
                  "took the first cell of each row of "
                      + file
                      + " for R's row names, which have no header. Confirm or change that with"
                      + " --row-names.")));
    }
    if (cells.stream().allMatch(row -> row[width] == null) && !mayBeNamed) {
      return withLastColumn(header, true);
    }
    throw new InputException(
        "malformed_row",
        String.format(
            "the rows of %s have %s cells, and its header has %s. Give --row-names yes if they"
                + " start with row names, as R writes them, or --row-names no if the last column"
                + " lacks a name. Else put quotes around cells that hold a %s.",
            file, width + 1, width, InputRequest.nameOf(found.delimiter())));
  }

  /**
   * R numbers its rows from 1, and by default parts cells by spaces. A first name such as "id" may
   * yet be meant for those numbers.
   */
  private static boolean isFromR(TextHeader found, List<@Nullable Object[]> rows) {
    boolean counted =
        IntStream.range(0, rows.size())
            .allMatch(i -> Integer.toString(i + 1).equals(rows.get(i)[0]));
    boolean idsFollow =
        rows.stream()
                .map(row -> row[1])
                .filter(cell -> cell != null && !cell.toString().contains("."))
                .distinct()
                .count()
            == rows.size();
    return (counted || found.delimiter() == ' ')
        && (idsFollow || !LIKE_AN_ID.matcher(found.header().names().get(0)).matches());
  }

  /**
   * Whether the wanted columns could be what they are wanted for, if they stood so many cells
   * further right.
   */
  private static boolean fits(
      List<@Nullable Object[]> rows, List<String> header, int shift, WantedColumns wanted) {
    int[] places = wanted.placesIn(header);
    return Arrays.stream(wanted.requiredIndices())
        .filter(j -> places[j] >= 0)
        .allMatch(
            j -> {
              Set<Object> values =
                  rows.stream()
                      .map(row -> row[places[j] + shift])
                      .filter(Objects::nonNull)
                      .collect(Collectors.toSet());
              return !values.isEmpty()
                  && switch (wanted.columns().get(j).use()) {
                    case MARKER ->
                        !wanted.columns().get(j).levels().isEmpty()
                            || values.stream().anyMatch(Margins::isNumber);
                    case STATUS -> values.size() <= MOST_STATUSES;
                    default -> true;
                  };
            });
  }

  private static RowShape withRowNames(List<String> header, List<Problem> notes) {
    return new RowShape(
        Stream.concat(Stream.of(""), header.stream()).toList(), header.size() + 1, false, notes);
  }

  private static RowShape withLastColumn(List<String> header, boolean empty) {
    return new RowShape(
        Stream.concat(header.stream(), Stream.of("")).toList(), header.size(), empty, List.of());
  }

  /**
   * Short rows may have lost any cell. They have lost their last ones if no row ends in an empty
   * cell, and they are many, or lack a wanted value anyway.
   */
  private static RowShape ragged(
      TextHeader found, List<@Nullable Object[]> rows, WantedColumns wanted, String file) {
    List<String> header = found.header().names();
    int named =
        IntStream.range(0, header.size()).filter(j -> !header.get(j).isEmpty()).max().orElse(0) + 1;
    int[] places = wanted.placesIn(header);
    int needed = Arrays.stream(wanted.requiredIndices()).map(j -> places[j]).max().orElse(0) + 1;
    List<@Nullable Object[]> data =
        rows.stream().filter(row -> Stream.of(row).anyMatch(Margins::isNumber)).toList();
    IntSummaryStatistics lengths = data.stream().mapToInt(row -> row.length).summaryStatistics();
    long cut = data.stream().filter(row -> row.length < named).count();
    boolean trimmed =
        found.delimiter() != ' '
            && cut >= 2
            && lengths.getMax() > lengths.getMin()
            && data.stream().noneMatch(row -> row[row.length - 1] == null)
            && (10 * cut >= data.size() || needed == named);
    return trimmed
        ? new RowShape(
            header,
            lengths.getMin(),
            false,
            List.of(
                Problem.warning(
                    "short_rows",
                    "rows of "
                        + file
                        + " have fewer cells than the header. The last ones are taken to be"
                        + " empty.")))
        : new RowShape(header, named, false, List.of());
  }
}
