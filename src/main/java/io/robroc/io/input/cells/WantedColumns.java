package io.robroc.io.input.cells;

import io.robroc.formula.Condition;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that a command reads. Their names also show which line of a file is its header. */
public record WantedColumns(List<WantedColumns.Wanted> columns) implements Serializable {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /** What a column is read for. */
  public enum Use {
    MARKER,
    /** What the marker is divided by. */
    DENOMINATOR,
    COVARIATE,
    /** One that the healthy may lack. */
    DISEASED_COVARIATE,
    SECOND_MARKER,
    /** One of the markers of a score. A row may lack it. */
    PANEL,
    STATUS,
    COHORT,
    SUBJECT,
    STRATUM,
    WEIGHT,
    ID,
    /** For {@code --where}. */
    FILTER
  }

  /**
   * One column, with what names it for messages, such as a flag.
   *
   * @param levels the words of a marker that is written in them, from lowest to highest
   * @param isFactor whether it is known to hold categories. Of a cohort's column, whether texts
   *     keep their codes
   */
  public record Wanted(String name, Use use, String namedBy, List<String> levels, boolean isFactor)
      implements Serializable {
    public Wanted(String name, Use use, String namedBy) {
      this(name, use, namedBy, List.of(), false);
    }

    public Wanted withLevels(List<String> words) {
      return new Wanted(name, use, namedBy, words, isFactor);
    }

    public Wanted asFactor(boolean factor) {
      return new Wanted(name, use, namedBy, levels, factor);
    }
  }

  /** With the columns of a filter after its own. */
  public WantedColumns with(@Nullable Condition filter) {
    return filter == null
        ? this
        : new WantedColumns(
            Stream.concat(
                    columns.stream(),
                    filter.columns().stream().map(name -> new Wanted(name, Use.FILTER, "--where")))
                .toList());
  }

  public List<String> names() {
    return columns.stream().map(Wanted::name).toList();
  }

  /** Where the columns with any of these uses stand in a batch. */
  public int[] indices(Use... uses) {
    return IntStream.range(0, columns.size())
        .filter(j -> List.of(uses).contains(columns.get(j).use))
        .toArray();
  }

  /** For a use that exactly one column has. */
  public int index(Use use) {
    return indices(use)[0];
  }

  /** The columns that may hold numbers. */
  public int[] valueIndices() {
    return indices(
        Use.MARKER,
        Use.DENOMINATOR,
        Use.COVARIATE,
        Use.DISEASED_COVARIATE,
        Use.SECOND_MARKER,
        Use.PANEL,
        Use.WEIGHT,
        Use.FILTER);
  }

  /** The columns that a row must have a value in. */
  public int[] requiredIndices() {
    return indices(
        EnumSet.complementOf(EnumSet.of(Use.ID, Use.FILTER, Use.DISEASED_COVARIATE, Use.PANEL))
            .toArray(Use[]::new));
  }

  /** How many of the names a row has. */
  public long matches(@Nullable Object[] row) {
    Set<String> cells =
        Stream.of(row)
            .filter(Objects::nonNull)
            .map(cell -> folded(Cells.text(cell)))
            .collect(Collectors.toSet());
    return names().stream().map(WantedColumns::folded).filter(cells::contains).count();
  }

  /** Where each stands in a header that may lack it, or else -1. */
  public int[] placesIn(List<String> header) {
    return names().stream()
        .map(finder(header))
        .mapToInt(found -> found.isEmpty() ? -1 : found.get(0))
        .toArray();
  }

  /** The index of each in a header. */
  public int[] findIn(List<String> header) {
    Function<String, List<Integer>> finder = finder(header);
    Map<Integer, String> taken = new HashMap<>();
    int[] indices = new int[columns.size()];
    for (int j = 0; j < indices.length; j++) {
      Wanted column = columns.get(j);
      indices[j] = only(finder.apply(column.name), column.name, column.namedBy, header);
      String earlier = taken.putIfAbsent(indices[j], column.name);
      if (earlier != null && !earlier.equals(column.name) && column.use != Use.FILTER) {
        throw InputException.usage(
            Wording.quote(earlier)
                + " and "
                + Wording.quote(column.name)
                + " are the same column of the input. Remove one of them.");
      }
    }
    return indices;
  }

  public static int find(String name, String namedBy, List<String> header) {
    return only(finder(header).apply(name), name, namedBy, header);
  }

  private static int only(List<Integer> found, String name, String namedBy, List<String> header) {
    if (found.isEmpty()) {
      throw new InputException(
          "unknown_column",
          String.format(
              "%s names the column %s, which the input lacks. %s",
              namedBy,
              Wording.quote(name),
              Wording.suggest(name, header.stream().filter(cell -> !cell.isEmpty()).toList())));
    }
    if (found.size() > 1) {
      throw new InputException(
          "duplicate_column",
          String.format(
              "the input has two columns named %s, columns %s and %s. Rename one of them.",
              Wording.quote(name), found.get(0) + 1, found.get(1) + 1));
    }
    return found.get(0);
  }

  /** Another letter case, or a line break for a space, does where no column has the very name. */
  private static Function<String, List<Integer>> finder(List<String> header) {
    Map<String, List<Integer>> alike =
        IntStream.range(0, header.size())
            .boxed()
            .collect(Collectors.groupingBy(k -> folded(header.get(k))));
    return name -> {
      List<Integer> found = alike.getOrDefault(folded(name), List.of());
      List<Integer> exact = found.stream().filter(k -> header.get(k).equals(name)).toList();
      return exact.isEmpty() ? found : exact;
    };
  }

  private static String folded(String name) {
    return SPACES
        .matcher(Wording.lower(Normalizer.normalize(Cells.trim(name), Normalizer.Form.NFKC)))
        .replaceAll(" ");
  }
}
