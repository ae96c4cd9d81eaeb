package io.robroc.cli;

import java.io.PrintWriter;

/** Results go to {@code out}; progress and warnings to {@code err}. */
record Console(PrintWriter out, PrintWriter err) {

  void warn(String message) {
    err.println("warning: " + message);
  }
}
