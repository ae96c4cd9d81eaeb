package io.robroc.io.output;

import io.robroc.io.Frames;
import io.robroc.io.Location;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;

/** Copies the tables of a finished result to a local folder, as {@link Frames}. */
public final class FrameExport {

  private FrameExport() {}

  public static void write(Location result, String folder) throws IOException {
    for (FileStatus entry : result.list()) {
      String name = entry.getPath().getName();
      if (name.endsWith(TableLayout.EXTENSION)) {
        try (Writer out =
            Files.newBufferedWriter(
                Paths.get(folder, name.replace(TableLayout.EXTENSION, ".frame")))) {
          write(result.child(name).list(), result.fileSystem().getConf(), out);
        }
      }
    }
  }

  private static void write(List<FileStatus> parts, Configuration hadoop, Writer out)
      throws IOException {
    List<Type> columns;
    try (ParquetFileReader first =
        ParquetFileReader.open(HadoopInputFile.fromStatus(parts.get(0), hadoop))) {
      columns = first.getFileMetaData().getSchema().getFields();
    }
    out.write(Frames.MAGIC);
    out.write(line(columns.stream().map(column -> Frames.escape(column.getName()))));
    out.write(line(columns.stream().map(FrameExport::type)));
    for (FileStatus part : parts) {
      try (ParquetReader<Group> reader =
          ParquetReader.builder(new GroupReadSupport(), part.getPath()).withConf(hadoop).build()) {
        for (Group row = reader.read(); row != null; row = reader.read()) {
          Group own = row;
          out.write(line(IntStream.range(0, columns.size()).mapToObj(j -> cell(own, j))));
        }
      }
    }
  }

  private static String type(Type column) {
    if (!column.isPrimitive()) {
      return "numbers";
    }
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE -> "number";
      case INT64 -> "count";
      case BOOLEAN -> "flag";
      default -> "text";
    };
  }

  private static String cell(Group row, int column) {
    if (row.getFieldRepetitionCount(column) == 0) {
      return "";
    }
    return switch (type(row.getType().getType(column))) {
      case "number" -> Double.toHexString(row.getDouble(column, 0));
      case "text" -> Frames.escape(row.getString(column, 0));
      case "numbers" -> numbers(row.getGroup(column, 0));
      default -> row.getValueToString(column, 0);
    };
  }

  private static String numbers(Group list) {
    return IntStream.range(0, list.getFieldRepetitionCount(0))
        .mapToObj(i -> Double.toHexString(list.getGroup(0, i).getDouble(0, 0)))
        .collect(Collectors.joining(","));
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining("\t", "", "\n"));
  }
}
