package io.robroc.intake;

import io.robroc.analysis.Panel;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.rows.RowFile;
import io.robroc.markers.Combination;
import io.robroc.markers.MarkerSettings;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the columns that {@code --markers} and {@code --base} name, or match with a pattern. */
public final class MarkerColumns {
  private final Settings settings;
  private final InputTable table;
  private final BitSet taken = new BitSet();

  /**
   * Looks at the input's header.
   *
   * @param others the columns that have other roles, which no pattern takes
   */
  public MarkerColumns(
      Settings settings, WantedColumns others, Function<WantedColumns, Input> opener) {
    this.settings = settings;
    Input input;
    try {
      input = opener.apply(others);
    } catch (InputException e) {
      if (e.problem().code().equals("unknown_column")) {
        InputException.attempt(() -> opener.apply(new WantedColumns(List.of())))
            .ifPresent(
                any ->
                    requireMarkersInColumns(
                        any.table(), settings.get(Panel.MARKERS), others.names()));
      }
      throw e;
    }
    table = input.table();
    Arrays.stream(input.columns(), 0, others.columns().size()).forEach(taken::set);
  }

  /** Each once, as the header spells it; none if the flag is not given. */
  public List<String> of(Setting<List<String>> setting) {
    List<String> header = table.columnNames();
    Set<String> exact = new HashSet<>(header);
    Set<String> reserved = taken.stream().mapToObj(header::get).collect(Collectors.toSet());
    Set<String> found = new LinkedHashSet<>();
    for (String word : settings.find(setting).orElse(List.of())) {
      List<String> own =
          exact.contains(word)
              ? List.of(word)
              : word.contains("*") ? matching(word, reserved) : List.of();
      if (own.isEmpty()) {
        requireMarkersInColumns(table, List.of(word), List.of());
        if (word.contains("*")) {
          throw new InputException(
              "unknown_column",
              "--"
                  + setting.name()
                  + " has the pattern "
                  + Wording.quote(word)
                  + ", which no free column matches. The input has "
                  + Wording.list(header)
                  + ".");
        }
        own = List.of(header.get(WantedColumns.find(word, "--" + setting.name(), header)));
      }
      if (reserved.contains(own.get(0))) {
        throw settings.error(
            setting,
            Wording.quote(word)
                + " is named by another flag too. A column has one role: remove it from one of"
                + " them.");
      }
      found.addAll(own);
    }
    return List.copyOf(found);
  }

  /** The settings of {@code combine}, with each marker by name and the base among them. */
  public Settings ofPanel() {
    List<String> base = of(MarkerSettings.BASE);
    List<String> all = Stream.concat(of(Panel.MARKERS).stream(), base.stream()).distinct().toList();
    if (all.size() < 2 || all.size() > Combination.MOST_MARKERS) {
      throw settings.error(
          Panel.MARKERS,
          "a score takes from 2 to "
              + Combination.MOST_MARKERS
              + " markers, and it names "
              + Decimals.grouped(all.size())
              + (all.size() < 2
                  ? ". For one, use robroc fit."
                  : ". Choose among them with robroc screen, on other people."));
    }
    if (base.size() == all.size()) {
      throw settings.error(
          MarkerSettings.BASE,
          "it has every marker, so none is left to add. Remove the new ones from it.");
    }
    Settings named = settings.with(Panel.MARKERS, Parsers.joined(all));
    return base.isEmpty() ? named : named.with(MarkerSettings.BASE, Parsers.joined(base));
  }

  /** As with a name, letter case is ignored only if nothing matches as it is written. */
  private List<String> matching(String pattern, Set<String> reserved) {
    List<String> free =
        table.columnNames().stream()
            .filter(name -> !name.isEmpty() && !reserved.contains(name))
            .toList();
    Predicate<String> asWritten = matcher(pattern, "");
    return free.stream()
        .filter(free.stream().anyMatch(asWritten) ? asWritten : matcher(pattern, "iu"))
        .toList();
  }

  private static Predicate<String> matcher(String word, String flags) {
    return Pattern.compile(
            Stream.of(word.split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*", "(?s" + flags + ")", "")))
        .asMatchPredicate();
  }

  /** Fails if the names that the header lacks stand in one of the first columns. */
  private static void requireMarkersInColumns(
      InputTable table, List<String> markers, List<String> others) {
    List<Predicate<String>> sought =
        Stream.concat(markers.stream().filter(word -> !word.matches("\\*+")), others.stream())
            .map(word -> matcher(word, ""))
            .filter(test -> table.columnNames().stream().noneMatch(test))
            .toList();
    for (int j = 0; j < Math.min(20, table.columnNames().size()); j++) {
      int column = j;
      List<String> hits =
          table.sample().stream()
              .map(row -> RowFile.names(RowFile.select(row, new int[] {column})).get(0))
              .filter(cell -> !cell.isEmpty() && sought.stream().anyMatch(test -> test.test(cell)))
              .toList();
      if (!hits.isEmpty()) {
        String name = Wording.quote(table.columnNames().get(j));
        throw new InputException(
            "markers_in_rows",
            Wording.quote(hits.get(0))
                + " is a cell of the column "
                + name
                + ", so the input seems to have "
                + (Set.copyOf(hits).size() < hits.size()
                    ? "one test in each row. For screen, name that column with --marker-names, and"
                        + " the column of values with --markers. For combine, give each marker a"
                        + " column."
                    : "markers in rows and people in columns. Transpose it, so that each person has"
                        + " one row with their status, covariates and markers."));
      }
    }
  }
}
