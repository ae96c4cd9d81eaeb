package io.robroc.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.robroc.api.Subjects;
import io.robroc.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Where test data are. */
public final class Fixtures {
  public static final Path REFERENCE = Path.of("src/test/resources/reference");
  public static final Path SYNTHETIC = REFERENCE.resolve("synthetic-linear/input.csv");
  public static final Path EXAMPLE = Path.of("conf/synthetic-cohort.csv");

  public static final String SMALL_SWEEP =
      """
      replications = 300
      n = 40
      x = "0:1"
      mean-healthy = "x"
      mean-diseased = "1 + 2 * x"
      formula = "marker ~ x"
      grid = "0:1:0.5"
      fpf = [0.1, 0.5]
      """;

  private Fixtures() {}

  /** Clinical data and their expected results, which may not be distributed with the project. */
  public static Path shared(String name) {
    Path path = Path.of("../shared").resolve(name);
    assumeTrue(Files.exists(path), () -> path + " is absent, and may not be redistributed");
    return path;
  }

  public static double[] numbers(String spaced) {
    return Stream.of(spaced.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  public static Dataset<Row> exampleDataset() {
    return Cli.spark()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(EXAMPLE.toString());
  }

  public static Subjects exampleSubjects() {
    List<Map<String, Object>> rows = Duck.csv(EXAMPLE);
    boolean[] diseased = new boolean[rows.size()];
    IntStream.range(0, diseased.length)
        .forEach(i -> diseased[i] = Duck.number(rows.get(i), "status") == 1);
    Subjects subjects = new Subjects(diseased);
    for (String name : List.of("sex", "site")) {
      subjects.levels(name, rows.stream().map(row -> row.get(name)).toArray(String[]::new));
    }
    List.of("marker", "age", "bmi", "id")
        .forEach(
            name ->
                subjects.numbers(
                    name, rows.stream().mapToDouble(row -> Duck.number(row, name)).toArray()));
    return subjects;
  }
}
