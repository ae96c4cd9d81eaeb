package io.robroc.io.input.parquet;

import io.robroc.io.input.cells.DateTimes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** What the stored values of a Parquet column mean. */
final class ParquetCells {
  private static final long NANOS_IN_A_SECOND = 1_000_000_000;

  /** The Julian day of 1970-01-01. */
  private static final int EPOCH_DAY = 2_440_588;

  private ParquetCells() {}

  /** Whether its stored numbers are its values. */
  static boolean isPlainNumber(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE, FLOAT -> true;
      case INT32, INT64 ->
          meaning == null
              || (meaning instanceof IntLogicalTypeAnnotation integer && integer.isSigned());
      default -> false;
    };
  }

  static boolean isNumber(PrimitiveType type) {
    return isPlainNumber(type)
        || type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation
        || type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation;
  }

  /** Takes an Integer, Long, Float, Double, Boolean or Binary. */
  static Object value(Object stored, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (stored instanceof Binary bytes) {
      return ofBytes(bytes, type);
    }
    if (stored instanceof Integer || stored instanceof Long) {
      boolean unsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
      long number =
          unsigned && stored instanceof Integer small
              ? Integer.toUnsignedLong(small)
              : ((Number) stored).longValue();
      return unsigned && number < 0
          ? new BigDecimal(Long.toUnsignedString(number))
          : ofInteger(number, meaning);
    }
    return stored;
  }

  private static Object ofInteger(long number, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(number, decimal.getScale());
    }
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(number).toString();
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      return DateTimes.text(moment(number, stamp.getUnit()));
    }
    return meaning instanceof TimeLogicalTypeAnnotation time
        ? DateTimes.text(moment(number, time.getUnit()).toLocalTime())
        : number;
  }

  private static LocalDateTime moment(long count, LogicalTypeAnnotation.TimeUnit unit) {
    long perSecond =
        switch (unit) {
          case MILLIS -> 1000;
          case MICROS -> 1_000_000;
          case NANOS -> NANOS_IN_A_SECOND;
        };
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(count, perSecond),
        (int) (Math.floorMod(count, perSecond) * (NANOS_IN_A_SECOND / perSecond)),
        ZoneOffset.UTC);
  }

  private static Object ofBytes(Binary bytes, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(bytes.getBytes()), decimal.getScale());
    }
    if (meaning instanceof UUIDLogicalTypeAnnotation) {
      ByteBuffer halves = ByteBuffer.wrap(bytes.getBytes());
      return new UUID(halves.getLong(), halves.getLong()).toString();
    }
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      ByteBuffer parts = ByteBuffer.wrap(bytes.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
      return DateTimes.text(
          LocalDate.ofEpochDay(parts.getInt(Long.BYTES) - (long) EPOCH_DAY)
              .atStartOfDay()
              .plusNanos(parts.getLong(0)));
    }
    String text = bytes.toStringUsingUTF8();
    // Different bytes must stay different cells.
    return text.indexOf('\uFFFD') < 0 || Binary.fromString(text).equals(bytes)
        ? text
        : HexFormat.of().formatHex(bytes.getBytes());
  }
}
