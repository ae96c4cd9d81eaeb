package io.robroc.io.input;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that a command reads. Their names also show which line of a file is its header. */
public record WantedColumns(List<WantedColumns.Wanted> columns) implements Serializable {
  /** What a column is read for. */
  public enum Use {
    MARKER,
    COVARIATE,
    SECOND_MARKER,
    STATUS,
    COHORT,
    SUBJECT,
    ID
  }

  /**
   * One column, with what names it for messages, such as a flag.
   *
   * @param levels the words of a marker that is written in them, from lowest to highest
   */
  public record Wanted(String name, Use use, String namedBy, List<String> levels)
      implements Serializable {
    public Wanted(String name, Use use, String namedBy) {
      this(name, use, namedBy, List.of());
    }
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
    return indices(Use.MARKER, Use.COVARIATE, Use.SECOND_MARKER);
  }

  /** The columns that a row must have a value in. */
  public int[] requiredIndices() {
    return indices(EnumSet.complementOf(EnumSet.of(Use.ID)).toArray(Use[]::new));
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

  /** The index of each in a header. Another letter case does where only one column has it. */
  int[] findIn(List<String> header) {
    List<String> names = names();
    int[] indices = new int[names.size()];
    for (int j = 0; j < indices.length; j++) {
      String name = names.get(j);
      List<Integer> exact =
          IntStream.range(0, header.size())
              .filter(k -> header.get(k).equals(name))
              .boxed()
              .toList();
      List<Integer> found =
          exact.isEmpty()
              ? IntStream.range(0, header.size())
                  .filter(k -> folded(header.get(k)).equals(folded(name)))
                  .boxed()
                  .toList()
              : exact;
      if (found.isEmpty()) {
        throw new InputException(
            "unknown_column",
            String.format(
                "%s names the column %s, which the input lacks. %s",
                columns.get(j).namedBy,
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
      indices[j] = found.get(0);
      for (int k = 0; k < j; k++) {
        if (indices[k] == indices[j] && !names.get(k).equals(name)) {
          throw InputException.usage(
              Wording.quote(names.get(k))
                  + " and "
                  + Wording.quote(name)
                  + " are the same column of the input. Remove one of them.");
        }
      }
    }
    return indices;
  }

  private static String folded(String name) {
    return Wording.lower(Normalizer.normalize(Cells.trim(name), Normalizer.Form.NFKC));
  }
}
