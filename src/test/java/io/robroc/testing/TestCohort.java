package io.robroc.testing;

import io.robroc.settings.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small CSV cohort to spoil in one way at a time. Odd rows, counted from 0, are diseased. */
public final class TestCohort {
  public static final String FLAGS = "--formula 'marker ~ age + sex' --status status";

  private final Map<String, String[]> columns = new LinkedHashMap<>();
  private final int size;

  public TestCohort(int size) {
    this.size = size;
    RandomGenerator random = new SplittableRandom(1);
    with("marker", i -> Decimals.fixed(20 + 2 * (i % 2) + random.nextDouble(-3, 3), 3));
    with("age", i -> 20 + i / 2 * 7 % 50);
    with("sex", i -> i / 2 % 2 == 0 ? "F" : "M");
    with("status", i -> i % 2);
  }

  public TestCohort() {
    this(120);
  }

  public TestCohort with(String name, IntFunction<Object> value) {
    return with(name, i -> true, value);
  }

  public TestCohort with(String name, IntPredicate rows, IntFunction<Object> value) {
    String[] cells = columns.computeIfAbsent(name, unused -> new String[size]);
    IntStream.range(0, size).filter(rows).forEach(i -> cells[i] = value.apply(i).toString());
    return this;
  }

  public TestCohort withCell(String name, int row, String value) {
    return with(name, i -> i == row, i -> value);
  }

  public String text() {
    StringBuilder text = new StringBuilder(String.join(",", columns.keySet())).append('\n');
    for (int i = 0; i < size; i++) {
      int row = i;
      text.append(
          columns.values().stream()
              .map(cells -> cells[row])
              .collect(Collectors.joining(",", "", "\n")));
    }
    return text.toString();
  }

  public Path write(Path folder) {
    try {
      return Files.writeString(Files.createTempFile(folder, "cohort", ".csv"), text());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Run fit(String flags, Path folder) {
    return Run.fit(write(folder), flags, folder);
  }
}
