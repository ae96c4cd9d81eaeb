package io.robroc.spark;

import io.robroc.io.Cursor;
import io.robroc.io.Location;
import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.Engine;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.io.input.files.InputFiles;
import io.robroc.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Runs tasks as Spark jobs. */
public final class SparkEngine implements Engine, AutoCloseable {
  private static final String DESCRIPTION = "spark.job.description";

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final PortableConfiguration hadoop;
  private final @Nullable String hostsDescription;

  /** For a session of the caller's. */
  public SparkEngine(SparkSession spark) {
    this(spark, hadoopOf(spark));
  }

  /** Asking a new session for its settings would take most of a second. */
  public SparkEngine(SparkSession spark, Configuration files) {
    this.spark = spark;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    hadoop = new PortableConfiguration(files);
    hostsDescription = context.getLocalProperty(DESCRIPTION);
  }

  /**
   * With what {@code spark.conf.set} has added, such as a notebook's storage keys, as Spark's own
   * readers have it.
   */
  public static Configuration hadoopOf(SparkSession spark) {
    Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
    scala.collection.Iterator<Tuple2<String, String>> settings = spark.conf().getAll().iterator();
    while (settings.hasNext()) {
      Tuple2<String, String> setting = settings.next();
      hadoop.set(setting._1(), setting._2());
    }
    return hadoop;
  }

  /** A table that the caller already has. */
  public static Input input(Dataset<?> rows, WantedColumns wanted) {
    InputRequest request = InputRequest.read(Settings.ofFlags(Map.of("input", "a Dataset")));
    return new Input(
        request,
        new SqlTable(rows.toDF(), new ReaderFaults(request.path()), "Dataset", true, List.of()),
        wanted);
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public int cores() {
    return context.defaultParallelism();
  }

  @Override
  public PortableConfiguration hadoop() {
    return hadoop;
  }

  @Override
  public void announce(String step) {
    context.setJobDescription(step);
  }

  @Override
  public <T, R> Partitions<R> open(List<T> items, Task<T, Cursor<R>> opener) {
    List<T> all = new ArrayList<>(items);
    JavaRDD<Integer> indices =
        context.parallelize(IntStream.range(0, all.size()).boxed().toList(), all.size());
    return new RddPartitions<>(indices)
        .transform((partition, unused) -> closing(opener.run(all.get(partition))));
  }

  @Override
  public InputTable readFiles(InputFiles files, String source, String label, boolean typed) {
    ReaderFaults faults = new ReaderFaults(files.input());
    String[] paths =
        files.files().stream().map(file -> Location.literal(file.getPath())).toArray(String[]::new);
    Dataset<Row> rows =
        faults.call(
            () ->
                spark
                    .read()
                    .format(source)
                    .option("mode", "FAILFAST")
                    .option("mergeSchema", true)
                    .option("multiLine", label.equals(JSON_ARRAY))
                    // Spark's own reading of partition folders loses files, and accents.
                    .option("recursiveFileLookup", true)
                    .load(paths));
    for (String column : files.folders().columns(files.names())) {
      rows = PartitionColumn.addTo(rows, column, files.folders());
    }
    return new SqlTable(rows, faults, label, typed, files.names());
  }

  @Override
  public InputTable readCatalog(String name) {
    return new Catalog(spark).read(name);
  }

  @Override
  public Optional<String> tableAt(Location folder) throws IOException {
    return new Catalog(spark).deltaAt(folder);
  }

  /** Gives the caller's next jobs their description back. */
  @Override
  public void close() {
    context.setLocalProperty(DESCRIPTION, hostsDescription);
  }

  private static <T> Iterator<T> closing(Cursor<T> cursor) {
    TaskCompletionListener closer = unused -> IOUtils.closeQuietly(cursor);
    TaskContext.get().addTaskCompletionListener(closer);
    return cursor.iterator();
  }
}
