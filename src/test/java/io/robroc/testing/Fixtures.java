package io.robroc.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Where test data are. */
public final class Fixtures {
  public static final Path REFERENCE = Path.of("src/test/resources/reference");
  public static final Path SYNTHETIC = REFERENCE.resolve("synthetic-linear/input.csv");
  public static final Path EXAMPLE = Path.of("conf/synthetic-cohort.csv");

  private Fixtures() {}

  /** Clinical data and their expected results, which may not be distributed with the project. */
  public static Path shared(String name) {
    Path path = Path.of("../shared").resolve(name);
    assumeTrue(Files.exists(path), () -> "skipped: " + path + " is absent");
    return path;
  }

  public static double[] numbers(String spaced) {
    return Stream.of(spaced.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
