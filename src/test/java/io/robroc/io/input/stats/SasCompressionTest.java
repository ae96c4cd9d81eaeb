package io.robroc.io.input.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Rows that are packed by hand, with every kind of command. */
class SasCompressionTest {
  private static String unpack(SasCompression way, String hex, int length) throws IOException {
    return new String(
        way.unpack(ByteBuffer.wrap(HexFormat.ofDelimiter(" ").parseHex(hex)), length).array(),
        StandardCharsets.ISO_8859_1);
  }

  @Test
  void runsOfBytes() throws IOException {
    String row = "ab" + "cccc" + "@@" + "   " + "\0\0" + "d".repeat(19) + " ".repeat(256 + 17);
    assertThat(
            unpack(SasCompression.SASYZCRL, "81 61 62 c1 63 d0 e1 f0 40 01 64 61 00", row.length()))
        .isEqualTo(row);
    assertThatThrownBy(() -> unpack(SasCompression.SASYZCRL, "81 61 62", 3))
        .hasMessageContaining("too short");
  }

  @Test
  void ross() throws IOException {
    String row = "abc" + "abca" + "ddd" + "e".repeat(20) + "e".repeat(16);
    assertThat(
            unpack(
                SasCompression.SASYZCR2,
                "1e 00 61 62 63 40 00 00 64 11 00 65 20 00 00",
                row.length()))
        .isEqualTo(row);
  }
}
