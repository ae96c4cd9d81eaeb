package io.robroc.cli;

import io.robroc.settings.InputException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The command line. */
public final class Robroc {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Robroc() {}

  public static void main(String[] args) {
    System.exit(run(args, writer(System.out), writer(System.err)));
  }

  /** Runs one command and returns its exit code. A Spark session that exists is used and kept. */
  @SuppressWarnings(
      "checkstyle:IllegalCatch") // The one place where any failure becomes an exit code.
  static int run(String[] args, PrintWriter out, PrintWriter err) {
    boolean verbose = List.of(args).contains("--verbose");
    try {
      List<Subcommand> commands =
          List.of(
              FitCommand.fit(),
              FitCommand.compare(),
              new ScoreCommand(),
              new ValidateCommand(),
              new SimulateCommand(),
              new GenerateCommand());
      Optional<Arguments.Invocation> asked = Arguments.parse(commands, List.of(args), out);
      if (asked.isPresent()) {
        verbose = asked.get().settings().get(Subcommand.VERBOSE);
        asked.get().command().run(asked.get().settings(), out, err);
      }
      return DONE;
    } catch (Exception | OutOfMemoryError e) {
      return report(e, verbose, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int report(Throwable failure, boolean verbose, PrintWriter err) {
    if (verbose) {
      failure.printStackTrace(err);
    }
    // Spark wraps what a task throws.
    Throwable cause = failure;
    while (!(cause instanceof InputException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof InputException) {
      err.println("error: " + cause.getMessage());
      return BAD_INPUT;
    }
    err.println("error: " + cause.toString().lines().findFirst().orElse(""));
    if (cause instanceof OutOfMemoryError) {
      err.println("Give Java more memory, as in ROBROC_JAVA_OPTS=-Xmx8g.");
    } else if (!verbose) {
      err.println("Run again with --verbose for Spark's log and the stack trace.");
    }
    return FAILED;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
