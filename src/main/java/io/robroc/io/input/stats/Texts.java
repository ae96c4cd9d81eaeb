package io.robroc.io.input.stats;

import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes fields of text.
 *
 * @param charset null for UTF-8 where a field is valid in it, and Windows-1252 otherwise
 * @param unknown the encoding that the file states, if Java lacks it. Only UTF-8 is then read
 */
record Texts(@Nullable Charset charset, @Nullable String unknown) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The first of some encodings that is named and known. */
  static Texts of(@Nullable String... names) {
    for (String name : names) {
      if (name != null && name.matches("\\w[\\w.:-]*") && Charset.isSupported(name)) {
        return new Texts(Charset.forName(name), null);
      }
    }
    return new Texts(
        null,
        Stream.of(names).filter(name -> name != null && !name.isEmpty()).findFirst().orElse(null));
  }

  /** Up to the first NUL, and without the blanks that pad it. */
  String read(byte[] bytes, int from, int width) {
    int length = 0;
    while (length < width && bytes[from + length] != 0) {
      length++;
    }
    while (length > 0 && bytes[from + length - 1] == ' ') {
      length--;
    }
    String text =
        new String(bytes, from, length, charset == null ? StandardCharsets.UTF_8 : charset);
    if (charset != null || text.indexOf('\uFFFD') < 0) {
      return text;
    }
    if (unknown != null) {
      throw new InputException(
          "unreadable_input",
          "--input has text in the encoding "
              + Wording.quote(unknown)
              + ", which robroc does not know. Name it with --encoding.");
    }
    return new String(bytes, from, length, WINDOWS);
  }

  String read(byte[] bytes) {
    return read(bytes, 0, bytes.length);
  }

  String read(ByteBuffer buffer, int from, int width) {
    Objects.checkFromIndexSize(from, width, buffer.limit());
    return read(buffer.array(), buffer.arrayOffset() + from, width);
  }

  String read(ByteBuffer buffer) {
    return read(buffer, 0, buffer.limit());
  }
}
