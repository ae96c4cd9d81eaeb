package io.robroc.io.input;

import io.robroc.io.Cursor;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a reader throws into an error of the input, at the place where it is thrown.
 *
 * @param input as {@code --input} names it
 */
public record ReaderFaults(String input) implements Serializable {
  private static final Pattern MISSING_CODEC = Pattern.compile("\\b(Brotli|Lzo)Codec\\b");

  /** Calls a reader. Keep all other work outside, or a bug in that would pass for bad input. */
  @SuppressWarnings(
      "checkstyle:IllegalCatch") // Each library has its own ways to fail on a damaged file.
  public <T> T call(Callable<T> reader) {
    try {
      return reader.call();
    } catch (InputException | MalformedRowException e) {
      throw e;
    } catch (Exception e) {
      String cause =
          String.valueOf(ExceptionUtils.getRootCause(e).getMessage())
              .lines()
              .findFirst()
              .orElse("");
      InputException error =
          new InputException(
              "unreadable_input",
              "--input " + Wording.quote(input) + " cannot be read: " + withRemedy(cause));
      error.initCause(e);
      throw error;
    }
  }

  /** Opens a cursor, and guards every read from it too. */
  public <T> Cursor<T> guard(Callable<Cursor<T>> opener) {
    Cursor<T> cursor = call(opener);
    return new Cursor<>() {
      @Override
      public @Nullable T next() {
        return call(cursor::next);
      }

      @Override
      public void close() throws IOException {
        cursor.close();
      }
    };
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
