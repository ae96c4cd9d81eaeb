package io.robroc.spark;

import io.robroc.io.Location;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.io.input.files.FileStamps;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.CreateTableWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.StagingTableCatalog;

/** The tables of a session, through SQL alone, so that no connector is needed to build robroc. */
record Catalog(SparkSession spark) {
  /** The property that marks a table as a result, and holds what {@code run.json} would. */
  private static final String RUN = "robroc.run";

  private static final String CATALOGS = "spark.sql.catalog.";
  private static final String SESSIONS = "spark_catalog";
  private static final String DELTA = "delta";
  private static final String ICEBERG = "iceberg";

  InputTable read(String name) {
    // This parses it, so that from here on it is a name and no other SQL.
    Dataset<Row> table = spark.table(name);
    ReaderFaults faults = new ReaderFaults(Location.TABLE + name);
    Map<String, String> format = new LinkedHashMap<>(Map.of("format", "a catalog table"));
    Optional<String> version = version(name);
    if (version.isPresent()) {
      format.put("snapshot", version.get());
      Dataset<Row> pinned = spark.sql("SELECT * FROM " + name + " VERSION AS OF " + version.get());
      return new SqlTable(pinned, faults, format, true, List.of(pinned.inputFiles()), () -> true);
    }
    List<String> files = List.of(table.inputFiles());
    FileStamps stamps =
        faults.call(
            () ->
                FileStamps.of(
                    files.stream().map(file -> new Path(URI.create(file))).toList(),
                    SparkEngine.hadoopOf(spark)));
    return new SqlTable(
        table,
        faults,
        format,
        true,
        files,
        () ->
            stamps.areCurrent()
                && new HashSet<>(files)
                    .equals(new HashSet<>(List.of(spark.table(name).inputFiles()))));
  }

  Optional<String> deltaAt(Location folder) throws IOException {
    // The folder first: a setting starts the session's SQL, which takes most of a second.
    return folder.child("_delta_log").exists()
            && setting("spark.sql.extensions").contains("DeltaSparkSessionExtension")
        ? Optional.of(DELTA + ".`" + folder.path().toString().replace("`", "``") + "`")
        : Optional.empty();
  }

  /** Checks, before any work, that a result may be put there and would last. */
  void requireFree(String name, boolean overwrite, boolean sessionLasts) {
    boolean forgetful =
        !setting("spark.sql.catalogImplementation").equals("hive")
            && catalogOf(name).equals(SESSIONS)
            && !isDeltaFolder(name)
            && setting(CATALOGS + SESSIONS).matches("|.*DeltaCatalog");
    if (forgetful && !sessionLasts) {
      throw refusal(
          name,
          "would be forgotten when robroc ends, since this Spark has no metastore. Name a folder,"
              + " or use spark-submit on a cluster that has one.");
    }
    if (asUsers(name, () -> spark.catalog().tableExists(name))) {
      if (!overwrite) {
        throw refusal(
            name, "already exists. Name a new table, or add --overwrite to replace a result.");
      }
      if (spark.sql("SHOW TBLPROPERTIES " + name).collectAsList().stream()
          .noneMatch(row -> row.getString(0).endsWith(RUN))) {
        throw refusal(
            name, "is no robroc result, so --overwrite will not replace it. Name a new table.");
      }
    }
  }

  /**
   * Makes the table appear whole. An earlier one stays whole until then, under its name or as
   * {@code NAME_earlier_...}.
   */
  void publish(Dataset<Row> rows, String name, String run) {
    boolean exists = spark.catalog().tableExists(name);
    boolean inSession = catalogOf(name).equals(SESSIONS);
    String provider =
        exists
            ? provider(name)
            : isDeltaFolder(name) ? DELTA : inSession ? setting("spark.sql.sources.default") : "";
    boolean atomic =
        inSession ? List.of(DELTA, ICEBERG).contains(provider) : stages(catalogOf(name));
    String written = atomic ? name : suffixed(name, "_unfinished_");
    CreateTableWriter<Row> writer = rows.writeTo(written).tableProperty(RUN, run);
    CreateTableWriter<Row> typed = provider.isEmpty() ? writer : writer.using(provider);
    try {
      asUsers(
          name,
          () -> {
            if (atomic && exists) {
              typed.replace();
            } else {
              typed.create();
            }
            return true;
          });
      if (!atomic) {
        swap(written, name, exists);
      }
    } finally {
      if (!atomic) {
        spark.sql("DROP TABLE IF EXISTS " + written);
      }
    }
  }

  private void swap(String written, String name, boolean exists) {
    String earlier = suffixed(name, "_earlier_");
    if (exists) {
      spark.sql("ALTER TABLE " + name + " RENAME TO " + withinCatalog(earlier));
    }
    spark.sql("ALTER TABLE " + written + " RENAME TO " + withinCatalog(name));
    spark.sql("DROP TABLE IF EXISTS " + earlier);
  }

  private Optional<String> version(String name) {
    String query =
        switch (provider(name)) {
          case DELTA -> "DESCRIBE HISTORY " + name + " LIMIT 1";
          case ICEBERG -> "SELECT snapshot_id FROM " + name + ".refs WHERE name = 'main'";
          default -> "";
        };
    return query.isEmpty()
        ? Optional.empty()
        : spark.sql(query).collectAsList().stream().findFirst().map(row -> row.get(0).toString());
  }

  /** Empty for a view. A column's line comes before that of the table. */
  private String provider(String name) {
    return spark.sql("DESCRIBE TABLE EXTENDED " + name).collectAsList().stream()
        .filter(row -> row.getString(0).equals("Provider"))
        .map(row -> Wording.lower(row.getString(1)))
        .reduce("", (earlier, later) -> later);
  }

  private String catalogOf(String name) {
    return namedCatalog(name).orElseGet(spark.catalog()::currentCatalog);
  }

  /** A new name may not state its catalog. */
  private String withinCatalog(String name) {
    return namedCatalog(name).isPresent() ? name.substring(name.indexOf('.') + 1) : name;
  }

  private Optional<String> namedCatalog(String name) {
    return Optional.of(name.split("\\.", 2)[0].replace("`", ""))
        .map(first -> first.equalsIgnoreCase(SESSIONS) ? SESSIONS : first)
        .filter(
            first ->
                name.contains(".")
                    && (first.equals(SESSIONS) || !setting(CATALOGS + first).isEmpty()));
  }

  /** Whether a catalog creates and replaces tables in one step. */
  private boolean stages(String catalog) {
    try {
      return StagingTableCatalog.class.isAssignableFrom(
          Class.forName(
              setting(CATALOGS + catalog), false, Thread.currentThread().getContextClassLoader()));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private String setting(String key) {
    scala.Option<String> value = spark.conf().getOption(key);
    return value.isDefined() ? value.get() : "";
  }

  private static boolean isDeltaFolder(String name) {
    return name.matches("(?s)delta\\.`.*/.*`");
  }

  private static String suffixed(String name, String word) {
    return name.replaceFirst("(`?)$", word + UUID.randomUUID().toString().substring(0, 8) + "$1");
  }

  /** What Spark objects to in a name or in the columns is for the user to mend. */
  @SuppressWarnings("checkstyle:IllegalCatch") // Spark throws a checked one without declaring it.
  private static <T> T asUsers(String name, Callable<T> work) {
    try {
      return work.call();
    } catch (AnalysisException e) {
      throw refusal(
          name,
          "cannot be written: "
              + String.valueOf(e.getMessage()).strip().lines().findFirst().orElse(""));
    } catch (Exception e) {
      return ExceptionUtils.rethrow(e);
    }
  }

  private static InputException refusal(String name, String rest) {
    return new InputException(
        "bad_output", "--output " + Wording.quote(Location.TABLE + name) + " " + rest);
  }
}
