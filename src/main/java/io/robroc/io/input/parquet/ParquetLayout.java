package io.robroc.io.input.parquet;

import io.robroc.io.input.faults.Limits;
import io.robroc.io.input.files.FileRange;
import io.robroc.table.Field;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * What the footer of a Parquet file shows, in a form that files of one table share.
 *
 * @param columns by name
 * @param calendar see {@link ParquetSource#calendar}
 * @param commonPages whether Spark can decode its pages
 * @param fitToCopy whether a copy of its columns serves other readers as well as a rewrite would
 * @param padded whether its writer pads runs, so that {@link ShortPages} are not fit to copy
 * @param empty the columns that have no value, and so whatever type their writer guessed
 */
record ParquetLayout(
    List<String> names,
    Map<String, ParquetLayout.Column> columns,
    Map<String, String> calendar,
    boolean commonPages,
    boolean fitToCopy,
    boolean padded,
    Set<String> empty)
    implements Serializable {
  /** New columns for a row group are held in memory until it ends. */
  private static final long LONGEST_GROUP = 1 << 23;

  /** How well Spark reads a type. */
  enum Support {
    FULL,
    /** It can pass the values on, though not as what they mean. */
    PASSED_ON,
    NONE,
    /** Nor does Parquet's library know it. */
    UNKNOWN
  }

  /**
   * One column.
   *
   * @param stored as the schema declares it
   * @param type that of its cells
   */
  record Column(String stored, Field.Type type, boolean isNumber, Support support)
      implements Serializable {}

  static ParquetLayout of(String file, Configuration hadoop) throws IOException {
    ParquetMetadata footer;
    try (ParquetFileReader reader =
        ParquetFiles.open(new FileRange(file, 0, Long.MAX_VALUE), hadoop)) {
      footer = reader.getFooter();
    }
    List<Type> fields = footer.getFileMetaData().getSchema().getFields();
    Limits.requireColumns(fields.size());
    Map<String, Column> columns = new HashMap<>();
    Set<String> keys = footer.getFileMetaData().getKeyValueMetaData().keySet();
    fields.forEach(field -> columns.put(field.getName(), column(field, support(field, keys))));
    boolean common =
        footer.getBlocks().stream()
            .flatMap(group -> group.getColumns().stream())
            .allMatch(ParquetLayout::isCommon);
    // Spark keeps the meaning of some nested types, such as vectors, in metadata that a copy lacks.

    boolean fit =
        common
            && fields.stream().allMatch(Type::isPrimitive)
            && footer.getBlocks().stream().allMatch(group -> group.getRowCount() <= LONGEST_GROUP);
    return new ParquetLayout(
        fields.stream().map(Type::getName).toList(),
        columns,
        ParquetSource.calendar(footer),
        common,
        fit,
        String.valueOf(footer.getFileMetaData().getCreatedBy()).startsWith("DuckDB"),
        empty(footer, columns.keySet()));
  }

  /** What the files of one table have in common. */
  ParquetLayout shared() {
    return new ParquetLayout(names, columns, calendar, commonPages, fitToCopy, padded, Set.of());
  }

  private static Set<String> empty(ParquetMetadata footer, Set<String> names) {
    Set<String> empty = new HashSet<>(names);
    footer.getBlocks().stream()
        .flatMap(group -> group.getColumns().stream())
        .filter(
            chunk ->
                chunk.getStatistics() == null
                    || chunk.getStatistics().getNumNulls() != chunk.getValueCount())
        .map(chunk -> chunk.getPath().toArray()[0])
        .filter(
            name ->
                !footer
                    .getFileMetaData()
                    .getKeyValueMetaData()
                    .containsKey(ParquetFiles.NULLS + name))
        .forEach(empty::remove);
    return empty;
  }

  private static boolean isCommon(ColumnChunkMetaData chunk) {
    return chunk.getCodec() != CompressionCodecName.LZ4
        && (!chunk.getEncodings().contains(Encoding.BYTE_STREAM_SPLIT)
            || EnumSet.of(PrimitiveTypeName.FLOAT, PrimitiveTypeName.DOUBLE)
                .contains(chunk.getPrimitiveType().getPrimitiveTypeName()));
  }

  private static Column column(Type field, Support support) {
    String stored = field.toString();
    if (!ParquetBatches.isFlat(field)) {
      return new Column(stored, Field.Type.TEXT, false, support);
    }
    PrimitiveType type = field.asPrimitiveType();
    Field.Type cells =
        !ParquetCells.isPlainNumber(type)
            ? Field.Type.TEXT
            : type.getPrimitiveTypeName().name().startsWith("INT")
                ? Field.Type.LONG
                : Field.Type.DOUBLE;
    return new Column(stored, cells, ParquetCells.isNumber(type), support);
  }

  private static Support support(Type field, Set<String> keys) {
    if (keys.contains(ParquetFiles.NEWER + field.getName())) {
      return Support.UNKNOWN;
    }
    if (!field.isPrimitive()) {
      return field.asGroupType().getFields().stream()
          .map(inner -> support(inner, keys))
          .max(Comparator.naturalOrder())
          .orElse(Support.FULL);
    }
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
      return stamp.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS
          ? Support.PASSED_ON
          : Support.FULL;
    }
    boolean unknown =
        meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.UUIDLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.IntervalLogicalTypeAnnotation
            || (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
                && decimal.getPrecision() > 38);
    return unknown ? Support.NONE : Support.FULL;
  }
}
