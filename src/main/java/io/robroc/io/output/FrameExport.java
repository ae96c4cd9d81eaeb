package io.robroc.io.output;

import io.robroc.io.Cursor;
import io.robroc.io.Frames;
import io.robroc.table.Field;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Copies a table to a local file, as one of the {@link Frames}. */
final class FrameExport {
  private FrameExport() {}

  static void write(List<Part> parts, Configuration hadoop, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (Part part : parts) {
        PartRows own = PartRows.of(part, hadoop);
        try (Cursor<@Nullable Object[]> rows = own.rows()) {
          if (part.equals(parts.get(0))) {
            out.write(Frames.MAGIC);
            write(own.fields().stream().map(Field::name).toArray(), out);
            out.write(
                own.fields().stream()
                    .map(FrameExport::type)
                    .collect(Collectors.joining("\t", "", "\n")));
          }
          for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
            write(row, out);
          }
        }
      }
    }
  }

  private static String type(Field column) {
    return switch (column.type()) {
      case DOUBLES -> "numbers";
      case DOUBLE -> "number";
      case LONG -> "count";
      case BOOLEAN -> "flag";
      case TEXT -> "text";
    };
  }

  private static void write(@Nullable Object[] cells, Writer out) throws IOException {
    for (int j = 0; j < cells.length; j++) {
      Object value = cells[j];
      out.append(value == null ? "" : cell(value)).append(j + 1 < cells.length ? '\t' : '\n');
    }
  }

  private static String cell(Object value) {
    if (value instanceof double[] list) {
      return Arrays.stream(list).mapToObj(FrameExport::number).collect(Collectors.joining(","));
    }
    return value instanceof Double real
        ? number(real)
        : value instanceof String text ? Frames.escape(text) : value.toString();
  }

  /** As {@link Double#toHexString} has it, which takes a regular expression for each. */
  private static String number(double value) {
    if (!Double.isFinite(value) || Math.abs(value) < Double.MIN_NORMAL) {
      return Double.toHexString(value);
    }
    long digits = (Double.doubleToRawLongBits(value) & ((1L << 52) - 1)) | (1L << 52);
    return (value < 0 ? "-0x1." : "0x1.")
        + Long.toHexString(digits).substring(1)
        + "p"
        + Math.getExponent(value);
  }
}
