package io.robroc.simulation;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Scenarios, each to be replicated the same number of times. */
public record Sweep(List<Scenario> scenarios, int replications) implements Serializable {
  /** The columns that every sweep has. */
  private static final List<String> USUAL =
      List.of("model", "n", "contaminated", "fraction", "shift_healthy", "shift_diseased");

  /** The rows of a chunk: about a second's work, which is all that a kill can lose. */
  private static final int CHUNK_ROWS = 500_000;

  private static final int LARGEST_CHUNK = 250;

  /** A run of one scenario's replications, which count from 1. */
  public record Chunk(int scenario, int first, int count) implements Serializable {}

  /** They depend on nothing but the scenario, so sums over them repeat to the last bit. */
  public List<Chunk> chunks(int scenario) {
    int size =
        (int) Math.max(1, Math.min(LARGEST_CHUNK, CHUNK_ROWS / scenarios.get(scenario).rows()));
    return IntStream.iterate(1, first -> first <= replications, first -> first + size)
        .mapToObj(first -> new Chunk(scenario, first, Math.min(size, replications - first + 1)))
        .toList();
  }

  /**
   * The columns that tell the scenarios apart, with a value for each scenario that has one: the
   * usual ones, and any setting that varies. One column serves both groups where they always agree.
   */
  public Map<String, List<Optional<Serializable>>> columns() {
    Map<String, List<Optional<Serializable>>> columns = new LinkedHashMap<>();
    USUAL.forEach(name -> columns.put(name, values(name)));
    columns.put(
        "n",
        scenarios.stream()
            .map(Scenario::description)
            .map(
                all ->
                    Optional.ofNullable(all.get("n_healthy"))
                        .filter(size -> size.equals(all.get("n_diseased"))))
            .toList());
    List<String> names =
        scenarios.stream()
            .flatMap(scenario -> scenario.description().keySet().stream())
            .distinct()
            .toList();
    for (String name : names) {
      String shared = name.replaceFirst("_(healthy|diseased)$", "");
      boolean agree = values(shared + "_healthy").equals(values(shared + "_diseased"));
      boolean varies = values(name).stream().flatMap(Optional::stream).distinct().count() > 1;
      if (!USUAL.contains(name)
          && !name.equals("estimator")
          && (varies || (shared.equals("n") && !agree))) {
        // The tables have a column x of their own.
        columns.putIfAbsent(agree && !shared.equals("x") ? shared : name, values(name));
      }
    }
    return columns;
  }

  private List<Optional<Serializable>> values(String name) {
    return scenarios.stream()
        .map(scenario -> Optional.ofNullable(scenario.description().get(name)))
        .toList();
  }
}
