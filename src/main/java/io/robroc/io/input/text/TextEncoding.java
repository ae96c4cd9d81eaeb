package io.robroc.io.input.text;

import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.commons.lang3.StringUtils;

/**
 * The encoding of a text file.
 *
 * @param settled false if its start was plain ASCII, which leaves Windows-1252 open for later cells
 */
record TextEncoding(String name, boolean settled) implements Serializable {
  private static final String UTF_8 = "UTF-8";
  private static final String WINDOWS = "windows-1252";

  static TextEncoding detect(byte[] start) {
    String bytes = new String(start, StandardCharsets.ISO_8859_1);
    if (bytes.startsWith("\u00ff\u00fe") || bytes.matches("(?s)(?:[^\0]\0){4}.*")) {
      return new TextEncoding("UTF-16LE", true);
    }
    if (bytes.startsWith("\u00fe\u00ff") || bytes.matches("(?s)(?:\0[^\0]){4}.*")) {
      return new TextEncoding("UTF-16BE", true);
    }
    // A stray byte in UTF-8 must not garble all its other accents. The last character may be cut.
    String unicode = StringUtils.removeEnd(new String(start, StandardCharsets.UTF_8), "\uFFFD");
    long invalid = unicode.chars().filter(symbol -> symbol == '\uFFFD').count();
    long accents = unicode.chars().filter(symbol -> symbol > 127).count() - invalid;
    return new TextEncoding(
        invalid <= accents || bytes.startsWith("\u00ef\u00bb\u00bf") ? UTF_8 : WINDOWS,
        invalid + accents > 0);
  }

  /** Whether its bytes can be split as they are: those below 128 are always ASCII. */
  boolean isPlain() {
    return name.equals(UTF_8) || isSingleByte();
  }

  /** Any other encoding is turned into UTF-8 first. */
  InputStream plain(InputStream stream) throws IOException {
    return isPlain()
        ? stream
        : ReaderInputStream.builder()
            .setReader(new InputStreamReader(stream, Charset.forName(name)))
            .setCharset(StandardCharsets.UTF_8)
            .get();
  }

  String decode(byte[] bytes, int from, int to, boolean strict) {
    Charset charset = isSingleByte() ? Charset.forName(name) : StandardCharsets.UTF_8;
    String text = new String(bytes, from, to - from, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    if (settled && strict) {
      throw new MalformedRowException(
          String.format(
              "has %s, which is not valid %s. Name the file's encoding with --encoding.",
              Wording.quote(text), name));
    }
    return new String(bytes, from, to - from, Charset.forName(WINDOWS));
  }

  private boolean isSingleByte() {
    return name.startsWith("windows-125") || name.startsWith("ISO-8859");
  }
}
