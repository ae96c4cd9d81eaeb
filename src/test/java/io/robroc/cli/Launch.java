package io.robroc.cli;

import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The launcher in a process of its own, working in the folder {@code work} below the given one. */
record Launch(Process process, Path logs, Path work) {
  static final Path ROOT = Path.of("").toAbsolutePath();

  static Launch start(String line, String javaOptions, Path folder) throws IOException {
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("scripts/robroc").toString()));
    command.addAll(Run.words(line));
    Path logs = Files.createTempDirectory(folder, "logs");
    Path work = Files.createDirectories(folder.resolve("work"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(work.toFile())
            .redirectOutput(logs.resolve("out").toFile())
            .redirectError(logs.resolve("err").toFile());
    builder.environment().put("ROBROC_JAVA_OPTS", javaOptions);
    return new Launch(builder.start(), logs, work);
  }

  /** Waits for a command whose output is {@code results}. */
  Cli finish() throws IOException, InterruptedException {
    int code = process.waitFor();
    return new Cli(
        code,
        Files.readString(logs.resolve("out")),
        Files.readString(logs.resolve("err")),
        work.resolve("results"));
  }
}
