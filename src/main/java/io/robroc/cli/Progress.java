package io.robroc.cli;

import io.robroc.job.LocalEngine;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One line on a terminal, redrawn in place: the step, its tasks, the time so far and the time left.
 */
final class Progress implements AutoCloseable, LocalEngine.Watcher {
  /** The launchers set this, since Java cannot tell whether standard error is a terminal. */
  static final String TERMINAL = "robroc.terminal";

  private static final String ERASE_LINE = "\r\033[K";
  private static final int BAR_WIDTH = 20;

  private final PrintWriter terminal;
  private final @Nullable Timer timer;
  private final long started = System.nanoTime();
  private String step = "Starting";
  private int tasks;
  private int done;
  private long stepStarted;
  private boolean closed;

  private Progress(PrintWriter terminal, @Nullable Timer timer) {
    this.terminal = terminal;
    this.timer = timer;
  }

  /** Shows nothing unless it is wanted and standard error is a terminal. */
  static Progress start(PrintWriter err, boolean wanted) {
    if (!wanted || !Boolean.getBoolean(TERMINAL)) {
      return new Progress(err, null);
    }
    Timer timer = new Timer("robroc-progress", true);
    Progress progress = new Progress(err, timer);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            progress.draw();
          }
        },
        0,
        200);
    return progress;
  }

  boolean isShown() {
    return timer != null;
  }

  @Override
  public synchronized void begin(String name, int taskCount) {
    step = name.length() > 30 ? "Working" : name;
    tasks = taskCount;
    done = 0;
    stepStarted = System.nanoTime();
  }

  @Override
  public synchronized void advance() {
    done = Math.min(tasks, done + 1);
  }

  private synchronized void draw() {
    if (closed) {
      return;
    }
    String bar = "";
    if (tasks > 1) {
      int filled = (int) ((long) BAR_WIDTH * done / tasks);
      bar = " [" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + done + "/" + tasks;
    }
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
    terminal.print(ERASE_LINE + step + bar + "  " + duration(seconds) + timeLeft());
    terminal.flush();
  }

  private String timeLeft() {
    if (done == 0 || done == tasks) {
      return "";
    }
    double secondsEach = (System.nanoTime() - stepStarted) / 1e9 / done;
    return ", about " + duration(Math.round(secondsEach * (tasks - done))) + " left";
  }

  private static String duration(long seconds) {
    return seconds < 120 ? seconds + " s" : seconds / 60 + " min";
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
      terminal.print(ERASE_LINE);
      terminal.flush();
    }
  }
}
