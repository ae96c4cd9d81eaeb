package io.robroc.testing;

import io.robroc.cli.Cli;
import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.Engine;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.files.InputFiles;
import io.robroc.spark.SparkEngine;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;

/** Runs tasks in this JVM. All that Spark would send between machines is serialized here too. */
public final class LocalEngine implements Engine {
  private static final PortableConfiguration HADOOP =
      new PortableConfiguration(new Configuration());

  private final boolean sendsOpeners;

  public LocalEngine() {
    this(true);
  }

  /** Sending an opener, with Hadoop's configuration, takes longer than reading a small file. */
  public LocalEngine(boolean sendsOpeners) {
    this.sendsOpeners = sendsOpeners;
  }

  @Override
  public int cores() {
    return 2;
  }

  @Override
  public PortableConfiguration hadoop() {
    return HADOOP;
  }

  @Override
  public void announce(String step) {}

  @Override
  public <T, R> Partitions<R> open(List<T> items, Task<T, Cursor<R>> opener) {
    Task<T, Cursor<R>> copy = sendsOpeners ? sent(opener) : opener;
    return new Local<>(
        sent(new ArrayList<>(items)).stream()
            .<Source<R>>map(item -> () -> copy.run(item))
            .toList());
  }

  private interface Source<T> {
    Cursor<T> open() throws IOException;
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

  private record Local<T>(List<Source<T>> sources) implements Partitions<T> {
    static <T> Local<T> holding(List<List<T>> partitions) {
      return new Local<>(
          partitions.stream()
              .<Source<T>>map(items -> () -> Cursor.over(items.iterator()))
              .toList());
    }

    @Override
    public int count() {
      return sources.size();
    }

    @Override
    public <R> Partitions<R> transform(Step<T, R> step) {
      Step<T, R> copy = sent(step);
      return new Local<>(
          IntStream.range(0, count())
              .<Source<R>>mapToObj(
                  index ->
                      () -> {
                        Cursor<T> source = sources.get(index).open();
                        Iterator<R> items = copy.apply(index, source.iterator());
                        return new Cursor<>() {
                          @Override
                          public R next() {
                            return items.hasNext() ? items.next() : null;
                          }

                          @Override
                          public void close() throws IOException {
                            source.close();
                          }
                        };
                      })
              .toList());
    }

    @Override
    public Partitions<T> regroup(int count, Mapper<T, Integer> partition) {
      List<List<T>> groups = Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
      // Backwards, since no order is promised.
      collect().forEach(item -> groups.get(partition.apply(item)).add(0, item));
      return holding(groups);
    }

    @Override
    public List<T> collect() {
      return compute().stream().flatMap(List::stream).map(LocalEngine::sent).toList();
    }

    @Override
    public void whileCached(Consumer<Partitions<T>> use) {
      use.accept(holding(compute()));
    }

    private List<List<T>> compute() {
      return sources.parallelStream().map(Local::drain).toList();
    }

    private static <T> List<T> drain(Source<T> source) {
      List<T> items = new ArrayList<>();
      try (Cursor<T> cursor = source.open()) {
        cursor.iterator().forEachRemaining(items::add);
        return items;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
