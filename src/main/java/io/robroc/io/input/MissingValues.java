package io.robroc.io.input;

import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.WantedColumns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What stands for a missing value.
 *
 * @param kept the usual texts that are real values here
 * @param codes further ones, by the name of their column; those of every column by the empty name
 */
public record MissingValues(Set<String> kept, Map<String, Set<String>> codes)
    implements Serializable {
  private static final Set<String> USUAL =
      Set.of("NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", ".", "#N/A", "\\N", "<NA>");

  /** Such as {@code #DIV/0!}, in the languages of Excel. */
  private static final Pattern EXCEL_ERROR =
      Pattern.compile("#[\u00a1\u00bf]?[\\p{Lu}/0_]{3,12}[!?]|#NV|#N/[BD]|#GETTING_DATA");

  private static final Pattern OF_A_COLUMN =
      Pattern.compile("`([^`]+)`\\s*=(.*)|([\\p{L}_][^=]*)=(.+)");

  /** In one flag, {@code NAME=} holds for the codes that follow it. */
  static MissingValues parse(List<String> flags, List<String> kept) {
    Map<String, Set<String>> codes = new TreeMap<>();
    for (String flag : flags) {
      String column = "";
      for (String item : flag.split(",", -1)) {
        String code = item.strip();
        Matcher named = OF_A_COLUMN.matcher(code);
        if (named.matches()) {
          int first = named.group(1) == null ? 3 : 1;
          column = named.group(first).strip();
          code = named.group(first + 1).strip();
        }
        codes.computeIfAbsent(column, unused -> new HashSet<>()).add(Cells.composed(code));
      }
    }
    return new MissingValues(Set.copyOf(kept), codes);
  }

  /** The codes of each of some columns of a table. */
  List<Set<String>> codesOf(List<String> header, int[] columns) {
    Map<Integer, Set<String>> own = new HashMap<>();
    codes.forEach(
        (name, texts) -> {
          if (!name.isEmpty()) {
            own.computeIfAbsent(WantedColumns.find(name, "--na", header), unused -> new HashSet<>())
                .addAll(texts);
          }
        });
    return Arrays.stream(columns)
        .mapToObj(
            j ->
                Stream.concat(
                        codes.getOrDefault("", Set.of()).stream(),
                        own.getOrDefault(j, Set.of()).stream())
                    .collect(Collectors.toSet()))
        .toList();
  }

  /**
   * Whether a text is missing without being named. Only a source without types needs words for
   * that.
   */
  boolean isUsual(String text, boolean typed) {
    return text.isEmpty()
        || (((!typed && USUAL.contains(text))
                || (text.charAt(0) == '#' && EXCEL_ERROR.matcher(text).matches()))
            && !kept.contains(text));
  }

  /** Whether a text is missing in some column of a source without types. */
  public boolean includes(String text) {
    return isUsual(text, false) || codes.values().stream().anyMatch(own -> own.contains(text));
  }
}
