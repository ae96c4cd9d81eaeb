package io.robroc.io.input.stats;

import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the subheaders of a {@code .sas7bdat} say of its rows and columns. */
final class SasDescription {
  private final int word;
  private final Limits limits = new Limits();
  private final List<byte[]> texts = new ArrayList<>();
  private final List<Excerpt> names = new ArrayList<>();
  private final List<Excerpt> formats = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private Counts counts = new Counts(0, 0, 0, 0);
  private long columns = -1;

  /** The rows include the deleted ones. */
  record Counts(int rowLength, long rows, long deleted, long onAMixedPage) {}

  /** Of a cell in its row. */
  record Place(int offset, int width, boolean isText) {}

  /** A stretch of one of the texts. */
  private record Excerpt(int text, int offset, int length) {
    static Excerpt at(ByteBuffer bytes, int at) {
      return new Excerpt(bytes.getChar(at), bytes.getChar(at + 2), bytes.getChar(at + 4));
    }
  }

  SasDescription(int word) {
    this.word = word;
  }

  void add(SasPage.Subheader subheader) throws IOException {
    ByteBuffer bytes = subheader.bytes();
    // A list has a word and 8 bytes before it, and a word and 4 bytes after.
    int listEnd = bytes.limit() - word - 4;
    switch (subheader.signature(word)) {
      case SasPage.ROW_SIZE ->
          counts =
              new Counts(
                  Limits.requireRecord(number(bytes, 5)),
                  number(bytes, 6),
                  number(bytes, 7),
                  number(bytes, 15));
      case SasPage.COLUMN_COUNT -> columns = number(bytes, 1);
      case SasPage.TEXTS -> {
        limits.hold(bytes.limit());
        texts.add(new byte[bytes.limit() - word]);
        bytes.get(word, texts.get(texts.size() - 1));
      }
      case SasPage.NAMES -> {
        for (int at = word + 8; at + 8 <= listEnd; at += 8) {
          names.add(Excerpt.at(bytes, at));
        }
      }
      case SasPage.ATTRIBUTES -> {
        for (int at = word + 8; at + word + 8 <= listEnd; at += word + 8) {
          places.add(
              new Place(
                  (int) Bytes.unsigned(bytes, at, word),
                  bytes.getInt(at + word),
                  bytes.get(at + word + 6) != 1));
        }
      }
      case SasPage.FORMAT -> formats.add(Excerpt.at(bytes, 3 * word + 22));
      default -> {}
    }
    Limits.requireColumns(
        Math.max(Math.max(columns, names.size()), Math.max(places.size(), formats.size())));
  }

  private long number(ByteBuffer bytes, int index) {
    return Bytes.unsigned(bytes, index * word, word);
  }

  boolean hasColumns() {
    return columns > 0
        && names.size() >= columns
        && places.size() >= columns
        && formats.size() >= columns;
  }

  /** A name or a format that was changed later stands on a page after the rows. */
  boolean isComplete() {
    return hasColumns()
        && Stream.concat(names.stream(), formats.stream())
            .allMatch(excerpt -> excerpt.length == 0 || excerpt.text < texts.size());
  }

  Counts counts() {
    return counts;
  }

  Place place(int column) {
    return places.get(column);
  }

  Optional<SasCompression> compression() {
    String first = texts.isEmpty() ? "" : Bytes.ascii(texts.get(0), 0, texts.get(0).length);
    return Stream.of(SasCompression.values()).filter(way -> first.contains(way.name())).findFirst();
  }

  List<Variable> variables(Texts decoder) throws IOException {
    DamagedFileException.unless(
        isComplete() && counts.rowLength > 0, "the list of its columns is incomplete");
    List<Variable> variables = new ArrayList<>();
    for (int j = 0; j < columns; j++) {
      Place place = places.get(j);
      DamagedFileException.unless(
          place.offset >= 0
              && place.width >= 0
              && place.width <= counts.rowLength - place.offset
              && (place.isText || place.width <= Double.BYTES),
          "a column lies outside its row");
      variables.add(
          new Variable(
              read(names.get(j), decoder),
              place.isText ? Variable.Kind.TEXT : SasKinds.of(read(formats.get(j), decoder)),
              Map.of()));
    }
    return variables;
  }

  private String read(Excerpt excerpt, Texts decoder) {
    limits.hold(excerpt.length);
    return excerpt.length == 0
        ? ""
        : decoder.read(texts.get(excerpt.text), excerpt.offset, excerpt.length);
  }
}
