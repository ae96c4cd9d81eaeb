package io.robroc.io.input;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;

/** Tells a file's format by its first bytes, whatever its name. */
final class Formats {
  private static final String SAS = "\0".repeat(12) + "\u00c2\u00ea\u0081`";
  private static final String OLD_EXCEL = "\u00d0\u00cf\u0011\u00e0";

  private Formats() {}

  @SuppressWarnings(
      "checkstyle:IllegalCatch") // Each library has its own ways to fail on a damaged file.
  static InputTable open(
      SparkSession spark, InputFiles input, InputRequest request, WantedColumns wanted)
      throws IOException {
    String start;
    try (InputStream stream =
        ByteSource.open(
            input.files().get(0).getPath(), spark.sparkContext().hadoopConfiguration())) {
      start = new String(stream.readNBytes(256), StandardCharsets.ISO_8859_1);
    }
    if (request.sheet() != null && !start.startsWith("PK\3\4")) {
      throw InputException.usage(
          "--sheet is for an .xlsx workbook, and --input is none. Remove it.");
    }
    try {
      return open(start, spark, input, request, wanted);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw Input.unreadable(input.input(), e);
    }
  }

  private static InputTable open(
      String start,
      SparkSession spark,
      InputFiles input,
      InputRequest request,
      WantedColumns wanted)
      throws IOException {
    if (start.startsWith("PAR1")) {
      return input.arePartitioned()
          ? SqlTable.fromFiles(spark, input, "Parquet")
          : new ParquetTable(spark, input);
    }
    if (start.matches("(?s)ORC.*[\\x00-\\x08].*")) {
      return SqlTable.fromFiles(spark, input, "ORC");
    }
    if (start.matches("(?s)(\u00ef\u00bb\u00bf)?\\s*\\{\\s*\".*")) {
      return SqlTable.fromFiles(spark, input, SqlTable.JSON);
    }
    if (start.startsWith(OLD_EXCEL)) {
      throw new InputException(
          "unreadable_input",
          "--input "
              + Wording.quote(input.input())
              + " is an old or a protected Excel workbook. Save it as .xlsx or CSV.");
    }
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    List<RowFile> files = new ArrayList<>();
    for (FileStatus file : input.files()) {
      if (start.startsWith("PK\3\4")) {
        files.add(Workbook.open(file, hadoop, request, wanted));
      } else {
        files.add(
            start.startsWith(SAS)
                ? SasFile.open(file, hadoop)
                : TextFile.open(file, spark, request, wanted));
      }
    }
    return new RowTable(spark, files);
  }
}
