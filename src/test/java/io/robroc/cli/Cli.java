package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Run;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** One finished command line. All tests in a JVM share one Spark session. */
public record Cli(int exitCode, String out, String err, Path output) {
  public static SparkSession spark() {
    // With Kryo, which is stricter than the default.
    System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    System.setProperty("spark.sql.warehouse.dir", "target/warehouse");
    return SparkLifetime.start("local[2]", false, false).spark();
  }

  public static Cli of(String line, Path output) {
    spark();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Robroc.run(
            Run.words(line + " --output '" + output + "'").toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Cli(code, out.toString(), err.toString(), output);
  }

  public Cli succeeded() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** What it wrote. */
  public Run result() {
    return new Run("", List.of(), succeeded().output);
  }

  /** Exit code 2, one message that has all these parts, and nothing else. */
  public void assertRefused(String... parts) {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err)
        .startsWith("error: ")
        .containsOnlyOnce("error: ")
        .contains(parts)
        .doesNotContain("Exception", "\tat ", "warning:");
  }
}
