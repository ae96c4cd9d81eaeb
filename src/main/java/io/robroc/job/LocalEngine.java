package io.robroc.job;

import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.Engine;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.NeedsSpark;
import io.robroc.io.input.files.InputFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/**
 * Runs tasks on this machine's threads. It never spills: all that it regroups or caches is in
 * memory.
 */
public final class LocalEngine implements Engine {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final ExecutorService THREADS =
      Executors.newFixedThreadPool(
          CORES,
          work -> {
            Thread thread = new Thread(work, "robroc-task");
            thread.setDaemon(true);
            return thread;
          });

  private final PortableConfiguration hadoop;
  private final long mostBytes;
  private final Watcher watcher;
  private volatile String step = "";

  /** Is told of the tasks. */
  public interface Watcher {
    Watcher NONE = new Watcher() {};

    default void begin(String step, int tasks) {}

    default void advance() {}
  }

  /** It leaves an input of more bytes to Spark. */
  public LocalEngine(Configuration hadoop, long mostBytes, Watcher watcher) {
    this.hadoop = new PortableConfiguration(hadoop);
    this.mostBytes = mostBytes;
    this.watcher = watcher;
  }

  @Override
  public String name() {
    return "local";
  }

  @Override
  public int cores() {
    return CORES;
  }

  @Override
  public PortableConfiguration hadoop() {
    return hadoop;
  }

  @Override
  public void announce(String next) {
    step = next;
  }

  @Override
  public <T, R> Partitions<R> open(List<T> items, Task<T, Cursor<R>> opener) {
    return new Local<>(items.stream().<Source<R>>map(item -> () -> opener.run(item)).toList());
  }

  @Override
  public void admit(InputFiles files) {
    if (files.files().stream().mapToLong(FileStatus::getLen).sum() > mostBytes) {
      throw NeedsSpark.because("so large an input");
    }
  }

  @Override
  public InputTable readFiles(InputFiles files, String source, String label, boolean typed) {
    throw NeedsSpark.because(
        source.equals("parquet")
            ? "rewriting these Parquet files with their types"
            : "reading " + label);
  }

  @Override
  public InputTable readCatalog(String name) {
    throw NeedsSpark.because("a catalog's table");
  }

  private interface Source<T> {
    Cursor<T> open() throws IOException;
  }

  private final class Local<T> implements Partitions<T> {
    private final List<Source<T>> sources;

    Local(List<Source<T>> sources) {
      this.sources = sources;
    }

    @Override
    public int count() {
      return sources.size();
    }

    @Override
    public <R> Partitions<R> transform(Step<T, R> change) {
      return new Local<>(
          IntStream.range(0, count())
              .<Source<R>>mapToObj(
                  index ->
                      () -> {
                        Cursor<T> items = sources.get(index).open();
                        // Lazily, so that the source is closed if the step fails.
                        return Cursor.concat(
                                List.of(index),
                                unused -> Cursor.over(change.apply(index, items.iterator())))
                            .closing(items);
                      })
              .toList());
    }

    @Override
    public Partitions<T> regroup(int count, Mapper<T, Integer> partition) {
      List<List<T>> groups = Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
      collect().forEach(item -> groups.get(partition.apply(item)).add(item));
      return holding(groups);
    }

    @Override
    public List<T> collect() {
      return compute().stream().flatMap(List::stream).toList();
    }

    @Override
    public void whileCached(Consumer<Partitions<T>> use) {
      use.accept(holding(compute()));
    }

    private Partitions<T> holding(List<List<T>> partitions) {
      return open(partitions, items -> Cursor.over(items.iterator()));
    }

    /**
     * After a failure no task starts, and those that run are waited for, since they may be writing.
     */
    private List<List<T>> compute() {
      watcher.begin(step, count());
      AtomicBoolean failed = new AtomicBoolean();
      List<CompletableFuture<List<T>>> tasks =
          sources.stream()
              .map(
                  source ->
                      CompletableFuture.supplyAsync(
                              () -> failed.get() ? List.<T>of() : drain(source), THREADS)
                          .whenComplete(
                              (items, fault) -> failed.compareAndSet(false, fault != null)))
              .toList();
      try {
        CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new))
            .exceptionally(fault -> null)
            .join();
        return tasks.stream().map(CompletableFuture::join).toList();
      } catch (CompletionException e) {
        return ExceptionUtils.rethrow(e.getCause());
      }
    }

    private List<T> drain(Source<T> source) {
      List<T> items = new ArrayList<>();
      try (Cursor<T> cursor = source.open()) {
        cursor.iterator().forEachRemaining(items::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      watcher.advance();
      return items;
    }
  }
}
