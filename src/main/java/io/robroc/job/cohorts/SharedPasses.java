package io.robroc.job.cohorts;

import io.robroc.data.Accumulator;
import io.robroc.data.Rows;
import io.robroc.io.Partitions;
import io.robroc.settings.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lets computations that are written one pass at a time share their passes. Each runs in a thread
 * of its own, and once all of them wait for a fold, one Spark job serves them all. Outside {@link
 * #together}, one thread at a time may use this.
 */
final class SharedPasses {
  private final Partitions<CachedBlock> blocks;
  private final List<Request> waiting = new ArrayList<>();

  /** The threads that are waiting neither for a fold nor for other threads. */
  private int running = 1;

  private record Request(Fold<?> fold, CompletableFuture<Fold.Partial<?>> answer) {}

  SharedPasses(Partitions<CachedBlock> blocks) {
    this.blocks = blocks;
  }

  @SuppressWarnings("unchecked") // The answer to a fold is its own accumulator.
  <A extends Accumulator<A>> A fold(Fold<A> fold) {
    Request request = new Request(fold, new CompletableFuture<>());
    synchronized (this) {
      waiting.add(request);
      pause();
    }
    return (A) outcome(request.answer).accumulator();
  }

  /** See {@link Rows#together}. */
  <T, R> List<R> together(List<T> items, Function<T, R> computation) {
    if (items.size() < 2) {
      return items.stream().map(computation).toList();
    }
    synchronized (this) {
      running += items.size() - 1;
    }
    // The last thread to end hands its place among the running back to this one.
    AtomicInteger unfinished = new AtomicInteger(items.size());
    List<CompletableFuture<R>> results = new ArrayList<>();
    for (T item : items) {
      Supplier<R> work =
          () -> {
            try {
              return computation.apply(item);
            } finally {
              if (unfinished.decrementAndGet() > 0) {
                pause();
              }
            }
          };
      results.add(CompletableFuture.supplyAsync(work, SharedPasses::inNewThread));
    }
    results.forEach(result -> result.exceptionally(failure -> null).join());
    return results.stream().map(SharedPasses::outcome).toList();
  }

  /** The last thread to pause runs the pass. */
  private synchronized void pause() {
    running--;
    if (running > 0) {
      return;
    }
    List<Request> requests = List.copyOf(waiting);
    waiting.clear();
    running = requests.size();
    List<Fold<?>> folds = requests.stream().<Fold<?>>map(Request::fold).toList();
    // Through a future, so that any failure reaches every thread that waits.
    CompletableFuture.supplyAsync(() -> Fold.run(blocks, folds), Runnable::run)
        .handle(
            (totals, failure) -> {
              for (int k = 0; k < requests.size(); k++) {
                if (failure == null) {
                  requests.get(k).answer.complete(totals.get(k));
                } else {
                  requests.get(k).answer.completeExceptionally(failure);
                }
              }
              return requests;
            })
        .join();
  }

  /** A new thread inherits the caller's job description and class loader. */
  private static void inNewThread(Runnable work) {
    Thread thread = new Thread(work, "robroc-fit");
    thread.setDaemon(true);
    thread.start();
  }

  private static <T> T outcome(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof InputException input) {
        throw input;
      }
      throw e;
    }
  }
}
