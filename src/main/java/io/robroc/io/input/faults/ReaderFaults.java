package io.robroc.io.input.faults;

import io.robroc.io.Cursor;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.Serializable;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Turns what a reader throws into an error of the input, at the place where it is thrown.
 *
 * @param input as {@code --input} names it
 * @param file the one that is being read, if the input has several; else empty
 */
public record ReaderFaults(String input, String file) implements Serializable {
  private static final Pattern MISSING_CODEC = Pattern.compile("\\b(Brotli|Lzo)Codec\\b");
  private static final Pattern CUT =
      Pattern.compile(
          "(?i)magic number at tail|is not a Parquet file|postscript|unexpected"
              + " end|truncated|premature");
  private static final Pattern DENIED = Pattern.compile("(?i)permission denied|access denied");
  private static final Pattern FOR_PROGRAMMERS =
      Pattern.compile("java\\.|org\\.apache|Exception|@|null");

  public ReaderFaults(String input) {
    this(input, "");
  }

  /** Calls a reader. Keep all other work outside, or a bug in that would pass for bad input. */
  @SuppressWarnings(
      "checkstyle:IllegalCatch") // Each library has its own ways to fail on a damaged file.
  public <T> T call(Callable<T> reader) {
    try {
      return reader.call();
    } catch (InputException | MalformedRowException e) {
      throw e;
    } catch (Exception e) {
      if (ExceptionUtils.getRootCause(e) instanceof InputException own) {
        throw own;
      }
      InputException error =
          new InputException(
              "unreadable_input",
              (file.isEmpty() ? "" : Wording.quote(file) + " in ")
                  + "--input "
                  + Wording.quote(input)
                  + " "
                  + explain(e));
      error.initCause(e);
      throw error;
    }
  }

  /** Opens a cursor, and guards every read from it too. */
  public <T> Cursor<T> guard(Callable<Cursor<T>> opener) {
    Cursor<T> cursor = call(opener);
    Cursor<T> guarded = () -> call(cursor::next);
    return guarded.closing(cursor);
  }

  /** The cause and the remedy, to follow the name of what was being read. */
  public static String explain(Exception fault) {
    Throwable root = ExceptionUtils.getRootCause(fault);
    String said =
        Wording.printable(
            StringUtils.removeEnd(
                String.valueOf(root.getMessage()).lines().findFirst().orElse(""), "."));
    Matcher codec = MISSING_CODEC.matcher(said);
    String why;
    if (root instanceof DamagedFileException) {
      why = said + ". Get a sound copy, or save it again from its program as CSV.";
    } else if (codec.find()) {
      why = "it is compressed with " + codec.group(1) + ". Write it with Snappy, gzip or zstd.";
    } else if (root instanceof EOFException || CUT.matcher(said).find()) {
      why = "it ends too early. Check that the file is whole.";
    } else if (DENIED.matcher(said).find()) {
      why = "permission is denied. Check that you may read it.";
    } else if (speaksOfTheSource(root) && !FOR_PROGRAMMERS.matcher(said).find()) {
      why = said + ". Check the source; --verbose shows more.";
    } else {
      why =
          "it is damaged, or uses a feature of its format that robroc lacks. Save it again as CSV"
              + " or Parquet; --verbose shows what the reader met.";
    }
    return "cannot be read: " + why;
  }

  /** What a file system or a catalog says may help. What a decoder says does not. */
  private static boolean speaksOfTheSource(Throwable root) {
    return root instanceof FileNotFoundException
        || root instanceof SocketException
        || root instanceof UnknownHostException
        || root.getClass().getName().matches("org\\.apache\\.(spark|hadoop)\\..*");
  }
}
