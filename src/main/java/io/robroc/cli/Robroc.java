package io.robroc.cli;

import io.robroc.io.output.Version;
import io.robroc.settings.InputException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "robroc",
    description = "Robust covariate-specific ROC analysis on Apache Spark.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Run 'robroc COMMAND --help' for a command's flags."},
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Robroc.VersionLine.class,
    subcommands = {
      FitCommand.class,
      CompareCommand.class,
      ScoreCommand.class,
      SimulateCommand.class,
      GenerateCommand.class
    })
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
      CommandLine.ParseResult parsed =
          Arguments.parse(() -> new CommandLine(new Robroc()), args, out);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return DONE;
      }
      if (!parsed.hasSubcommand()) {
        throw InputException.usage(
            "name a command: "
                + String.join(", ", parsed.commandSpec().subcommands().keySet())
                + ". See 'robroc --help'.");
      }
      Subcommand command = (Subcommand) parsed.subcommand().commandSpec().userObject();
      verbose = command.verbose();
      command.run(out, err);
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

  /** The answer to {@code --version}. */
  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"robroc " + Version.current()};
    }
  }
}
