package io.robroc.io.input.stats;

import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import io.robroc.settings.InputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that stands before the rows of a {@code .dta}, as Stata's {@code help dta} describes it. From
 * version 117, tags surround its parts.
 *
 * @param types a text's width, or one of the constants
 * @param labelSets the name of each column's value labels
 */
record StataLayout(
    int version,
    Texts texts,
    long rows,
    int[] types,
    List<String> names,
    List<String> formats,
    List<String> labelSets) {
  static final int LONG_TEXT = 32_768;
  static final int DOUBLE = 65_526;
  static final int FLOAT = 65_527;
  static final int LONG = 65_528;
  static final int INT = 65_529;
  static final int BYTE = 65_530;

  /** What R's {@code foreign::write.dta} writes. */
  private static final int OLDEST = 110;

  private static final int TAGGED = 117;
  private static final int UNICODE = 118;
  private static final int LATEST = 119;

  boolean isTagged() {
    return version >= TAGGED;
  }

  /** How many of an integer type's highest values stand for a missing one. */
  int missingCodes() {
    return version < 113 ? 1 : 27;
  }

  int nameWidth() {
    return nameWidth(version);
  }

  private static int nameWidth(int version) {
    return version >= UNICODE ? 129 : 33;
  }

  /** Of the two numbers that name a long text, the bytes of the first in a row. */
  int referenceWidth() {
    return version == TAGGED ? 4 : version == UNICODE ? 2 : 3;
  }

  /** The bytes of a row's number. */
  int rowNumberWidth() {
    return version >= UNICODE ? Long.BYTES : Integer.BYTES;
  }

  static int width(int type) {
    return switch (type) {
      case LONG_TEXT, DOUBLE -> 8;
      case FLOAT, LONG -> 4;
      case INT -> 2;
      case BYTE -> 1;
      default -> type;
    };
  }

  static StataLayout read(Bytes bytes, @Nullable String encoding) throws IOException {
    return bytes.take("<stata_dta><header><release>")
        ? tagged(bytes, encoding)
        : untagged(bytes, encoding);
  }

  private static int known(int version, int least, int most) {
    if (version < least || version > most) {
      throw new InputException(
          "unreadable_input",
          "--input has version "
              + version
              + " of Stata's format, and 110 to 119 can be read. Save it again: in Stata with"
              + " saveold, version(14), or in R with haven::write_dta.");
    }
    return version;
  }

  private static StataLayout untagged(Bytes bytes, @Nullable String encoding) throws IOException {
    byte[] start = bytes.bytes(4);
    int version = known(start[0], OLDEST, 115);
    bytes.order(start[1] == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Texts texts = Texts.of(encoding);
    int count = columns(bytes.unsigned(2));
    long rows = bytes.unsigned(4);
    bytes.skip(81 + 18);
    int[] types = new int[count];
    for (int j = 0; j < count; j++) {
      int type = (int) bytes.unsigned(1);
      int number = version == OLDEST ? "bilfd".indexOf(type) : type - 251;
      types[j] = number >= 0 ? BYTE - number : version == OLDEST ? type - 127 : type;
    }
    List<String> names = fields(bytes, count, nameWidth(version), texts);
    bytes.skip(2L * (count + 1));
    List<String> formats = fields(bytes, count, version <= 113 ? 12 : 49, texts);
    List<String> labelSets = fields(bytes, count, nameWidth(version), texts);
    bytes.skip(81L * count);
    for (long kind = 1; kind != 0; ) {
      kind = bytes.unsigned(1);
      bytes.skip(bytes.integer());
    }
    return new StataLayout(version, texts, rows, types, names, formats, labelSets);
  }

  private static StataLayout tagged(Bytes bytes, @Nullable String encoding) throws IOException {
    int version = known(Integer.parseInt(bytes.ascii(3)), TAGGED, LATEST);
    boolean unicode = version >= UNICODE;
    int indexWidth = version == LATEST ? 4 : 2;
    Texts texts = Texts.of(encoding);
    bytes.expect("</release><byteorder>");
    bytes
        .order(bytes.ascii(3).equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
        .expect("</byteorder><K>");
    int count = columns(bytes.unsigned(indexWidth));
    bytes.expect("</K><N>");
    long rows = bytes.unsigned(unicode ? 8 : 4);
    bytes.expect("</N><label>");
    bytes.skip(bytes.unsigned(unicode ? 2 : 1));
    bytes.expect("</label><timestamp>");
    bytes.skip(bytes.unsigned(1));
    bytes.expect("</timestamp></header><map>");
    bytes.skip(14 * Long.BYTES);
    bytes.expect("</map><variable_types>");
    int[] types = new int[count];
    for (int j = 0; j < count; j++) {
      types[j] = (int) bytes.unsigned(2);
    }
    bytes.expect("</variable_types><varnames>");
    List<String> names = fields(bytes, count, nameWidth(version), texts);
    bytes.expect("</varnames><sortlist>");
    bytes.skip((count + 1L) * indexWidth);
    bytes.expect("</sortlist><formats>");
    List<String> formats = fields(bytes, count, unicode ? 57 : 49, texts);
    bytes.expect("</formats><value_label_names>");
    List<String> labelSets = fields(bytes, count, nameWidth(version), texts);
    bytes.expect("</value_label_names><variable_labels>");
    bytes.skip((unicode ? 321L : 81L) * count);
    bytes.expect("</variable_labels><characteristics>");
    while (bytes.take("<ch>")) {
      bytes.skip(bytes.integer());
      bytes.expect("</ch>");
    }
    bytes.expect("</characteristics><data>");
    return new StataLayout(version, texts, rows, types, names, formats, labelSets);
  }

  private static int columns(long count) throws IOException {
    Limits.requireColumns(count);
    DamagedFileException.unless(count > 0, "it has no columns");
    return (int) count;
  }

  private static List<String> fields(Bytes bytes, int count, int width, Texts texts)
      throws IOException {
    byte[] all = bytes.bytes((long) count * width);
    return IntStream.range(0, count).mapToObj(j -> texts.read(all, j * width, width)).toList();
  }
}
