package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.robroc.testing.Duck;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;

/** One finished command. All commands in a test JVM share one Spark session. */
record Run(int exitCode, String out, String err, Path output) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  static SparkSession spark() {
    // With Kryo, which is stricter than the default.
    System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    System.setProperty("spark.sql.warehouse.dir", "target/warehouse");
    return SparkLifetime.start("local[2]", false).spark();
  }

  /** Runs a command line that is split as a shell would, with single quotes. */
  static Run of(String line, Path output) {
    spark();
    List<String> args = new ArrayList<>(words(line));
    args.addAll(List.of("--output", output.toString()));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Robroc.run(args.toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
    return new Run(code, out.toString(), err.toString(), output);
  }

  static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toList();
  }

  /** Runs {@code fit} into a new folder below the given one. */
  static Run fit(Object input, String flags, Path parent) {
    return of("fit --input '" + input + "' " + flags, parent.resolve("out-" + UUID.randomUUID()));
  }

  /** Runs {@code score} into a new folder beside the model or the input, whichever is temporary. */
  static Run score(Path model, Path input, String flags) {
    Path parent = (model.isAbsolute() ? model : input).getParent();
    return of(
        "score --model '" + model + "' --input '" + input + "' " + flags,
        parent.resolve("scored-" + UUID.randomUUID()));
  }

  Run succeeded() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** Exit code 2, one message that has all these parts, and nothing else. */
  void assertRefused(String... parts) {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).startsWith("error: ").containsOnlyOnce("error: ").contains(parts);
    assertThat(err).doesNotContain("Exception", "\tat ", "warning:");
    assertThat(output.getParent()).isDirectoryNotContaining("glob:**/.robroc*");
  }

  List<Map<String, Object>> table(String name) {
    return query(name, "*", "");
  }

  List<Map<String, Object>> query(String table, String columns, String rest) {
    return Duck.query(
        "SELECT "
            + columns
            + " FROM '"
            + output.resolve(table + ".parquet")
            + "/*.parquet' "
            + rest);
  }

  List<Object> column(String table, String column, String rest) {
    return query(table, column + " AS value", rest).stream().map(row -> row.get("value")).toList();
  }

  JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(output.resolve(file).toFile());
  }
}
