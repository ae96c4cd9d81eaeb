package io.robroc.testing;

import io.robroc.cli.Cli;
import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.Engine;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.files.InputFiles;
import io.robroc.job.LocalEngine;
import io.robroc.spark.SparkEngine;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;

/** The local engine, with all serialized that Spark would send between machines. */
public final class SendingEngine implements Engine {
  private static final Engine THREADS =
      new LocalEngine(new Configuration(), Long.MAX_VALUE, LocalEngine.Watcher.NONE);

  private final boolean sendsOpeners;

  public SendingEngine() {
    this(true);
  }

  /** Sending an opener, with Hadoop's configuration, takes longer than reading a small file. */
  public SendingEngine(boolean sendsOpeners) {
    this.sendsOpeners = sendsOpeners;
  }

  @Override
  public String name() {
    return THREADS.name();
  }

  @Override
  public int cores() {
    return 2;
  }

  @Override
  public PortableConfiguration hadoop() {
    return THREADS.hadoop();
  }

  @Override
  public void announce(String step) {}

  @Override
  public <T, R> Partitions<R> open(List<T> items, Task<T, Cursor<R>> opener) {
    return new Sending<>(
        THREADS.open(sent(new ArrayList<>(items)), sendsOpeners ? sent(opener) : opener));
  }

  @Override
  public InputTable readFiles(InputFiles files, String source, String label, boolean typed) {
    return new SparkEngine(Cli.spark()).readFiles(files, source, label, typed);
  }

  @Override
  public InputTable readCatalog(String name) {
    return new SparkEngine(Cli.spark()).readCatalog(name);
  }

  @SuppressWarnings("unchecked")
  public static <T> T sent(T value) {
    return (T) SerializationUtils.roundtrip((Serializable) value);
  }

  private record Sending<T>(Partitions<T> items) implements Partitions<T> {
    @Override
    public int count() {
      return items.count();
    }

    @Override
    public <R> Partitions<R> transform(Step<T, R> step) {
      return new Sending<>(items.transform(sent(step)));
    }

    /** Backwards, since no order is promised. */
    @Override
    public Partitions<T> regroup(int count, Mapper<T, Integer> partition) {
      return new Sending<>(
          items
              .map(SendingEngine::sent)
              .regroup(count, partition)
              .transform(
                  (index, own) -> {
                    Deque<T> all = new ArrayDeque<>();
                    own.forEachRemaining(all::push);
                    return all.iterator();
                  }));
    }

    @Override
    public List<T> collect() {
      return items.map(SendingEngine::sent).collect();
    }

    @Override
    public void whileCached(Consumer<Partitions<T>> use) {
      items.whileCached(cached -> use.accept(new Sending<>(cached)));
    }
  }
}
