package io.robroc.cli;

import io.robroc.io.Frames;
import io.robroc.io.output.Caller;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs the commands of one R session, as {@code robroc serve PID}. It is no part of the public
 * surface.
 *
 * <p>Each line of standard input has a folder, the call in R and the arguments, as {@link Frames}
 * write texts. The folder gets the files {@code out} and {@code err}, the tables, and at last
 * {@code answer}, with the code of any problem. An empty line says that R no longer waits.
 */
final class Server {
  static final String COMMAND = "serve";

  /** Only the end of the process stops a job, so a short one is left to finish. */
  private static final int GRACE_SECONDS = 2;

  private Server() {}

  @SuppressWarnings("FutureReturnValueIgnored") // Their actions end the process.
  static void serve(long owner) {
    // Another child of R's may hold the pipe open.
    ProcessHandle.of(owner).ifPresent(r -> r.onExit().thenRun(() -> System.exit(0)));
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    ExecutorService worker = Executors.newSingleThreadExecutor();
    CompletableFuture<Void> job = CompletableFuture.completedFuture(null);
    for (Iterator<String> lines = requests.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      if (!line.isEmpty()) {
        List<String> cells = Stream.of(line.split("\t")).map(Frames::unescape).toList();
        job = CompletableFuture.runAsync(() -> answer(cells), worker);
      }
      (line.isEmpty() ? job.orTimeout(GRACE_SECONDS, TimeUnit.SECONDS) : job)
          .exceptionally(Server::abort);
    }
    System.exit(0);
  }

  private static Void abort(Throwable fault) {
    System.err.println(fault);
    System.exit(1);
    throw new AssertionError(fault);
  }

  private static void answer(List<String> request) {
    Path folder = Path.of(request.get(0));
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve("out")));
        PrintWriter err = new PrintWriter(Files.newBufferedWriter(folder.resolve("err")))) {
      Robroc.Outcome outcome =
          Robroc.attempt(
              request.subList(2, request.size()),
              new Caller(request.get(0), request.get(1)),
              out,
              err);
      Files.writeString(folder.resolve("draft"), outcome.problem());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!folder.resolve("draft").toFile().renameTo(folder.resolve("answer").toFile())) {
      throw new IllegalStateException("no answer can be written in " + folder);
    }
  }
}
