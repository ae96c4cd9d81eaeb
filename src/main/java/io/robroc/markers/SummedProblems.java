package io.robroc.markers;

import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Problems of many markers, as one for each code. */
public final class SummedProblems {
  private static final int OF_A_KIND = 3;

  private record Kind(String marker, Problem first, Set<String> markers) {}

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  public void add(String marker, Problem problem) {
    kinds
        .computeIfAbsent(
            problem.severity() + problem.code(), code -> new Kind(marker, problem, new HashSet<>()))
        .markers
        .add(marker);
  }

  /** Of warnings that each name a column, the first few of each code and a count of the rest. */
  public static List<Problem> ofColumns(List<Problem> warnings) {
    List<Problem> kept = new ArrayList<>();
    warnings.stream()
        .collect(Collectors.groupingBy(Problem::code, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (code, alike) -> {
              alike.stream().limit(OF_A_KIND).forEach(kept::add);
              if (alike.size() > OF_A_KIND) {
                kept.add(
                    Problem.warning(
                        code,
                        "the like holds for "
                            + Wording.count(alike.size() - OF_A_KIND, "more column")
                            + "."));
              }
            });
    return kept;
  }

  /** A warning for each code, with the message of the first marker that had it. */
  public List<Problem> warnings(Function<Problem, String> message) {
    return kinds.values().stream().map(kind -> describe(kind, message)).toList();
  }

  private static Problem describe(Kind kind, Function<Problem, String> message) {
    String name = Wording.quote(kind.marker);
    String which =
        kind.markers.size() == 1
            ? name
            : Wording.count(kind.markers.size(), "marker") + ", such as " + name;
    String lead = kind.first.severity() == Problem.Severity.ERROR ? "could not fit " : "for ";
    return Problem.warning(kind.first.code(), lead + which + ": " + message.apply(kind.first));
  }
}
