package io.robroc.cli;

import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.Map;
import java.util.stream.Collectors;

/** Results go to {@code out}; progress and warnings to {@code err}. */
record Console(PrintWriter out, PrintWriter err, boolean quiet) {

  void warn(String message) {
    err.println("warning: " + message);
  }

  /** Says how the input was read. */
  void describe(Map<String, String> detected) {
    String details =
        detected.entrySet().stream()
            .skip(1)
            .map(entry -> entry.getKey() + " " + entry.getValue())
            .collect(Collectors.joining(", "));
    if (!quiet) {
      err.println(
          "Read as "
              + detected.get("format")
              + Wording.printable(details.isEmpty() ? "" : " (" + details + ")")
              + ".");
    }
  }
}
