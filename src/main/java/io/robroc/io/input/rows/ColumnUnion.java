package io.robroc.io.input.rows;

import static java.util.Objects.requireNonNull;

import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.files.InputFiles;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of several files as those of one table: matched by name, and then those that the
 * partition folders give.
 */
public final class ColumnUnion {
  /** The kind of a column that is empty in a file. It goes with any other. */
  public static final String NO_VALUES = "no values";

  private final InputFiles files;
  private final Map<Key, Integer> places = new LinkedHashMap<>();

  /** A name, and how often it has stood earlier in the same header. */
  private record Key(String name, int repeat) {}

  /** Takes the header of each file. */
  public ColumnUnion(InputFiles files, List<List<String>> headers) {
    this.files = files;
    Stream.concat(headers.stream().distinct(), Stream.of(files.folders().columns(files.names())))
        .flatMap(header -> keys(header).stream())
        .forEach(key -> places.putIfAbsent(key, places.size()));
    Limits.requireColumns(places.size());
  }

  public List<String> names() {
    return places.keySet().stream().map(Key::name).toList();
  }

  /** Where each of the table's columns stands in a file's header, or -1. */
  public int[] placesIn(List<String> header) {
    int[] own = new int[places.size()];
    Arrays.fill(own, -1);
    List<Key> keys = keys(header);
    for (int j = 0; j < keys.size(); j++) {
      own[requireNonNull(places.get(keys.get(j)))] = j;
    }
    return own;
  }

  /**
   * Fails unless every file has the wanted columns, with one kind of value.
   *
   * @param kinds for a file's index and a column's name: "numbers" or the like, or null if it lacks
   *     that
   */
  public void requireAlike(
      WantedColumns wanted, BiFunction<Integer, String, @Nullable String> kinds) {
    List<String> names = names();
    List<String> paths = files.names();
    for (int column : wanted.findIn(names)) {
      String name = names.get(column);
      Map<String, List<String>> byKind = new TreeMap<>();
      for (int k = 0; k < paths.size(); k++) {
        String kind =
            files.folders().values(paths.get(k)).containsKey(name)
                ? "a partition's name"
                : kinds.apply(k, name);
        byKind
            .computeIfAbsent(kind == null ? "" : kind, unused -> new ArrayList<>())
            .add(files.folders().shortName(paths.get(k)));
      }
      byKind.remove(NO_VALUES);
      if (byKind.size() > 1 || byKind.containsKey("")) {
        throw different(name, byKind);
      }
    }
  }

  private static InputException different(String column, Map<String, List<String>> byKind) {
    String how =
        byKind.containsKey("")
            ? "is missing from " + Wording.list(byKind.get(""))
            : "holds "
                + byKind.entrySet().stream()
                    .map(kind -> kind.getKey() + " in " + Wording.list(kind.getValue()))
                    .collect(Collectors.joining(", and "));
    return new InputException(
        "different_headers",
        String.format(
            "the files have different headers: the column %s %s. Make the files alike, or choose"
                + " some with a glob.",
            Wording.quote(column), how));
  }

  private static List<Key> keys(List<String> header) {
    Map<String, Integer> seen = new HashMap<>();
    return header.stream().map(name -> new Key(name, seen.merge(name, 1, Integer::sum))).toList();
  }
}
