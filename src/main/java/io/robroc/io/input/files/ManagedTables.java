package io.robroc.io.input.files;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/**
 * Tables whose folders also hold deleted and replaced rows, so that only their logs tell what is in
 * them.
 */
final class ManagedTables {
  private ManagedTables() {}

  /** Fails if an entry of a folder shows that to be such a table. */
  static void refuse(FileSystem fileSystem, FileStatus entry) throws IOException {
    String name = entry.getPath().getName();
    String kind =
        switch (name) {
          case "_delta_log" -> "a Delta";
          case ".hoodie", ".hoodie_partition_metadata" -> "a Hudi";
          case "metadata" -> isIcebergLog(fileSystem, entry) ? "an Iceberg" : "";
          default ->
              name.matches("_orc_acid_version|(delete_)?delta_\\d{7}_\\d{7}.*|base_\\d{7}(_v\\d+)?")
                  ? "a transactional Hive"
                  : "";
        };
    if (!kind.isEmpty()) {
      throw new InputException(
          "unreadable_input",
          String.format(
              "--input reads %s, %s table, whose files also hold deleted and replaced rows. Export"
                  + " the table as Parquet, or run under spark-submit with its connector and give"
                  + " --input table:NAME.",
              Wording.quote(entry.getPath().getParent().getName()), kind));
    }
  }

  private static boolean isIcebergLog(FileSystem fileSystem, FileStatus entry) throws IOException {
    return entry.isDirectory()
        && Stream.of(fileSystem.listStatus(entry.getPath()))
            .anyMatch(file -> file.getPath().getName().contains(".metadata.json"));
  }
}
