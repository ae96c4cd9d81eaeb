package io.robroc.cli;

import io.robroc.io.output.Caller;
import io.robroc.io.output.OutputRequest;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.File;
import java.io.IOException;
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

  /** The exit code, and on failure the code of the problem and its message. */
  record Outcome(int code, String problem, String message) {}

  private Robroc() {}

  /** Success returns, since YARN takes any exit for a failure and a host would end with it. */
  public static void main(String[] args) {
    if (System.getProperty(Progress.TERMINAL) != null && !List.of(args).contains("--verbose")) {
      Libraries.prepare();
    }
    if (args.length == 2 && args[0].equals(Server.COMMAND)) {
      Server.serve(Long.parseLong(args[1]));
    }
    PrintWriter err = writer(System.err);
    Thread farewell =
        new Thread(
            () -> err.println("error: stopped by a signal. Any earlier result is unchanged."));
    Runtime.getRuntime().addShutdownHook(farewell);
    Outcome outcome = attempt(List.of(args), Caller.NONE, writer(System.out), err);
    // Or a library might leave a temporary file.
    Libraries.await();
    if (!withdraw(farewell) || outcome.code == DONE) {
      return;
    }
    if ("yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      if (outcome.code == BAD_INPUT) {
        YarnMaster.failForGood(outcome.message);
      }
      throw new IllegalStateException(outcome.message);
    }
    if (EngineChoice.hasHost()) {
      throw new IllegalStateException(outcome.message);
    }
    System.exit(outcome.code);
  }

  /** False once Java is shutting down. */
  private static boolean withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      return true;
    } catch (IllegalStateException e) {
      return false;
    }
  }

  /** Runs one command and returns its exit code. A Spark session that exists is used and kept. */
  static int run(String[] args, PrintWriter out, PrintWriter err) {
    return attempt(List.of(args), Caller.NONE, out, err).code;
  }

  @SuppressWarnings(
      "checkstyle:IllegalCatch") // The one place where any failure becomes an exit code.
  static Outcome attempt(List<String> args, Caller caller, PrintWriter out, PrintWriter err) {
    boolean verbose = args.contains("--verbose");
    String output = "";
    try {
      List<Subcommand> commands =
          List.of(
              FitCommand.fit(),
              FitCommand.compare(),
              FitCommand.reference(),
              new ScreenCommand(),
              FitCommand.combine(),
              new ScoreCommand(),
              new ValidateCommand(),
              new SimulateCommand(),
              new GenerateCommand());
      Optional<Arguments.Invocation> asked = Arguments.parse(commands, args, out);
      if (asked.isPresent()) {
        verbose = asked.get().settings().get(Subcommand.VERBOSE);
        output = asked.get().settings().text(OutputRequest.OUTPUT).orElse("");
        asked.get().command().run(caller.addTo(asked.get().settings()), out, err);
      }
      return new Outcome(DONE, "", "");
    } catch (Throwable e) {
      // What fails because a signal has stopped Spark is no news.
      return withdraw(new Thread(() -> {}))
          ? report(e, output, verbose, err)
          : new Outcome(FAILED, "stopped", "");
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static Outcome report(
      Throwable failure, String output, boolean verbose, PrintWriter err) {
    if (verbose) {
      failure.printStackTrace(err);
    }
    // Spark wraps what a task throws.
    Throwable cause = failure;
    while (!(cause instanceof InputException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof InputException bad) {
      err.println("error: " + cause.getMessage());
      return new Outcome(BAD_INPUT, bad.problem().code(), "error: " + cause.getMessage());
    }
    if (cause instanceof IOException) {
      // The readers report their own faults.
      String message =
          String.format(
              "error: --output %s was not written: %s. Check its disk and that of the temporary"
                  + " folder; --verbose shows more. Any earlier result is unchanged.",
              Wording.quote(output),
              String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
      err.println(message);
      return new Outcome(FAILED, "not_written", message);
    }
    err.println("error: " + cause.toString().lines().findFirst().orElse(""));
    if (cause instanceof OutOfMemoryError) {
      err.println("Give Java more memory, as in ROBROC_JAVA_OPTS=-Xmx8g.");
    } else if (!verbose) {
      err.println("Run again with --verbose for Spark's log and the stack trace.");
    }
    return new Outcome(FAILED, "failure", "error: " + cause);
  }

  private static PrintWriter writer(OutputStream stream) {
    // A console of Windows has a code page of its own.
    java.io.Console console = File.separatorChar == '\\' ? System.console() : null;
    return new PrintWriter(
        stream, true, console == null ? StandardCharsets.UTF_8 : console.charset());
  }
}
