package io.robroc.io.input;

import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The one way in for {@code fit}, {@code compare} and {@code score}: any format, as clean cells of
 * the wanted columns.
 */
public final class Input {
  private static final Pattern MISSING_CODEC = Pattern.compile("\\b(Brotli|Lzo)Codec\\b");

  /** Marks the name of a catalog table. */
  public static final String CATALOG = "table:";

  private final InputRequest request;
  private final InputTable table;
  private final WantedColumns wanted;
  private final int[] columns;
  private final CellCleaner cleaner;

  private Input(InputRequest request, InputTable table, WantedColumns wanted) {
    this.request = request;
    this.table = table;
    this.wanted = wanted;
    columns = wanted.findIn(table.columnNames());
    cleaner = CellCleaner.of(request, table, wanted, columns);
  }

  /** Opens a file, a folder, a glob or {@code table:NAME}. */
  public static Input open(SparkSession spark, InputRequest request, WantedColumns wanted) {
    String path = request.path();
    try {
      InputTable table =
          path.startsWith(CATALOG)
              ? SqlTable.fromCatalog(spark, path.substring(CATALOG.length()))
              : Formats.open(
                  spark,
                  InputFiles.find(path, spark.sparkContext().hadoopConfiguration()),
                  request,
                  wanted);
      return new Input(request, table, wanted);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  public static Input of(Dataset<Row> rows, WantedColumns wanted) {
    return new Input(
        InputRequest.read("a Dataset", Settings.ofFlags(Map.of())),
        new SqlTable(rows, "Dataset", List.of()),
        wanted);
  }

  public boolean isTyped() {
    return table.isTyped();
  }

  public List<String> files() {
    return table.files();
  }

  /** The format, and all that was detected or said of it. */
  public Map<String, String> detected() {
    Map<String, String> detected = new LinkedHashMap<>(table.format());
    if (!table.isTyped()) {
      detected.put("decimal", cleaner.numbers() == NumberStyle.COMMA ? "comma" : "point");
    }
    return detected;
  }

  /**
   * The wanted columns. An iterator throws {@link MalformedRowException} at a row that cannot be
   * read.
   */
  public JavaRDD<CellBatch> batches() {
    CellCleaner own = cleaner;
    return table.batches(columns).map(own::clean);
  }

  public WholeTable whole() {
    CellCleaner own = cleaner;
    WholeTable stored = table.whole(columns);
    WholeTable.CellReader cells = stored.cells();
    return new WholeTable(stored.schema(), stored.rows(), rows -> own.clean(cells.read(rows)));
  }

  public List<String> columnNames() {
    return table.columnNames();
  }

  /** Its files, if they are Parquet that can be copied as it is stored. */
  public Optional<ParquetSource> asParquet() {
    return table.asParquet(columns, cleaner);
  }

  public RowNumbers rowNumbers(long[] partitionSizes) {
    return RowNumbers.of(table, partitionSizes);
  }

  /** What {@code --censored} did, at the cost of a pass; nothing without that flag. */
  public List<Problem> censoringWarnings() {
    if (request.censored() == InputRequest.Censored.REFUSE) {
      return List.of();
    }
    CellCleaner own = cleaner;
    long[] counts =
        table
            .batches(columns)
            .map(own::countCensored)
            .fold(
                new long[wanted.values()],
                (sum, more) ->
                    IntStream.range(0, sum.length).mapToLong(j -> sum[j] + more[j]).toArray());
    String fate =
        switch (request.censored()) {
          case DROP -> "as missing";
          case HALF -> "at half the lower limit, or at the upper one";
          default -> "at their limit";
        };
    return IntStream.range(0, counts.length)
        .filter(j -> counts[j] > 0)
        .mapToObj(
            j ->
                Problem.warning(
                    "censored_values",
                    "took "
                        + Wording.count(counts[j], "censored value")
                        + " of "
                        + Wording.quote(wanted.names().get(j))
                        + " "
                        + fate
                        + "."))
        .toList();
  }

  /** Runs a job over the rows, and turns a failure to read them into an error of the input. */
  public <T> T explainingFaults(Supplier<T> job) {
    try {
      // Through a future, since Spark throws a checked exception without declaring it.
      return CompletableFuture.supplyAsync(job, Runnable::run).join();
    } catch (CompletionException e) {
      MalformedRowException.explain(e, table);
      for (Throwable cause : ExceptionUtils.getThrowables(e)) {
        if (cause instanceof InputException input) {
          throw input;
        }
      }
      if (Stream.of(ExceptionUtils.getThrowables(e)).anyMatch(Input::isFromAReader)) {
        throw unreadable(request.path(), e);
      }
      throw e;
    }
  }

  private static boolean isFromAReader(Throwable failure) {
    return !(failure instanceof Error)
        && Stream.of(failure.getStackTrace())
            .map(StackTraceElement::getClassName)
            .anyMatch(
                name ->
                    name.matches(
                        ".*\\.(ParquetBatches|FileScanRDD.*|.*Parquet.*Reader|StoredChunk|SasFile.*)"));
  }

  /** The error for a source that its reader gave up on. */
  static InputException unreadable(String input, Throwable failure) {
    String cause =
        String.valueOf(ExceptionUtils.getRootCause(failure).getMessage())
            .lines()
            .findFirst()
            .orElse("");
    return new InputException(
        "unreadable_input",
        "--input " + Wording.quote(input) + " cannot be read: " + withRemedy(cause));
  }

  private static String withRemedy(String cause) {
    Matcher codec = MISSING_CODEC.matcher(cause);
    if (codec.find()) {
      return "it is compressed with " + codec.group(1) + ". Write it with Snappy, gzip or zstd.";
    }
    if (cause.contains("LogicalType.getSetField")) {
      return "a column has a type that is newer than this Spark, such as float16. Cast or drop it.";
    }
    return Wording.printable(StringUtils.removeEnd(cause, "."))
        + ". Check that it is whole, and that you may read it.";
  }
}
