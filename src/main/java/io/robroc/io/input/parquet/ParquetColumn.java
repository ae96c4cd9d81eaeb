package io.robroc.io.input.parquet;

import static java.util.Objects.requireNonNull;

import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.Codebook;
import io.robroc.io.input.faults.DamagedFileException;
import java.io.IOException;
import java.util.BitSet;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One column of one row group, which is read a run of rows at a time. */
final class ParquetColumn implements ParquetBatches.Reader {
  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;

  /** The rows that have a value, and the dictionary's entry for each. */
  private final int[] rows;

  private final int[] entries;
  private ParquetPage page;

  /** Takes so many values of a page. */
  private interface Sink {
    void take(int count, @Nullable ValuesReader values);
  }

  ParquetColumn(ColumnDescriptor column, PageReader pages, int rowsAtATime) throws IOException {
    rows = new int[rowsAtATime];
    entries = new int[rowsAtATime];
    this.column = column;
    this.pages = pages;
    type = column.getPrimitiveType().getPrimitiveTypeName();
    DictionaryPage stored = pages.readDictionaryPage();
    DamagedFileException.unless(
        stored == null || stored.getDictionarySize() <= stored.getUncompressedSize(),
        "a dictionary counts more values than it has");
    dictionary = stored == null ? null : stored.getEncoding().initDictionary(column, stored);
    page = new ParquetPage(column, pages.readPage());
  }

  @Override
  public CellColumn read(int size) throws IOException {
    return switch (type) {
      case DOUBLE -> doubles(size);
      case INT32, INT64 ->
          ParquetCells.isPlainNumber(column.getPrimitiveType()) ? integers(size) : others(size);
      default -> others(size);
    };
  }

  private CellColumn doubles(int size) throws IOException {
    double[] numbers = new double[size];
    BitSet missing =
        fill(
            size,
            (count, values) -> {
              for (int k = 0; k < count; k++) {
                numbers[rows[k]] =
                    values == null ? dictionary().decodeToDouble(entries[k]) : values.readDouble();
              }
            });
    missing.stream().forEach(row -> numbers[row] = Double.NaN);
    return new CellColumn.Doubles(numbers);
  }

  private CellColumn integers(int size) throws IOException {
    long[] numbers = new long[size];
    boolean wide = type == PrimitiveTypeName.INT64;
    BitSet missing =
        fill(
            size,
            (count, values) -> {
              for (int k = 0; k < count; k++) {
                if (values == null) {
                  numbers[rows[k]] =
                      wide
                          ? dictionary().decodeToLong(entries[k])
                          : dictionary().decodeToInt(entries[k]);
                } else {
                  numbers[rows[k]] = wide ? values.readLong() : values.readInteger();
                }
              }
            });
    return new CellColumn.Longs(numbers, missing);
  }

  private CellColumn others(int size) throws IOException {
    int[] codes = new int[size];
    Codebook book = new Codebook();
    // Null takes the code 0, which missing rows keep and which marks an entry as not yet met.
    book.code(null);
    int[] codeOfEntry = new int[dictionary == null ? 0 : dictionary.getMaxId() + 1];
    fill(
        size,
        (count, values) -> {
          for (int k = 0; k < count; k++) {
            if (values == null && codeOfEntry[entries[k]] == 0) {
              codeOfEntry[entries[k]] = book.code(entry(entries[k]));
            }
            codes[rows[k]] = values == null ? codeOfEntry[entries[k]] : book.code(next(values));
          }
        });
    return new CellColumn.Coded(codes, Stream.of(book.cells()).map(Cells::ofTyped).toArray());
  }

  private Object entry(int place) {
    Object stored =
        switch (type) {
          case FLOAT -> dictionary().decodeToFloat(place);
          case BOOLEAN -> dictionary().decodeToBoolean(place);
          case INT32 -> dictionary().decodeToInt(place);
          case INT64 -> dictionary().decodeToLong(place);
          default -> dictionary().decodeToBinary(place);
        };
    return ParquetCells.value(stored, column.getPrimitiveType());
  }

  private Object next(ValuesReader values) {
    Object stored =
        switch (type) {
          case FLOAT -> values.readFloat();
          case BOOLEAN -> values.readBoolean();
          case INT32 -> values.readInteger();
          case INT64 -> values.readLong();
          default -> values.readBytes();
        };
    return ParquetCells.value(stored, column.getPrimitiveType());
  }

  private Dictionary dictionary() {
    return requireNonNull(dictionary, "a column lacks its dictionary.");
  }

  /** Hands the sink each page's share of the next rows, and returns those without a value. */
  private BitSet fill(int size, Sink sink) throws IOException {
    BitSet missing = new BitSet();
    for (int filled = 0; filled < size; ) {
      if (page.rowsLeft() == 0) {
        page = new ParquetPage(column, pages.readPage());
      }
      int count = Math.min(size - filled, page.rowsLeft());
      page.readPresence(entries, count);
      int present = listPresent(filled, count, missing);
      if (page.values() == null) {
        page.readEntries(entries, present);
      }
      sink.take(present, page.values());
      filled += count;
    }
    return missing;
  }

  private int listPresent(int first, int count, BitSet missing) {
    int present = 0;
    for (int k = 0; k < count; k++) {
      if (entries[k] == 0) {
        missing.set(first + k);
      } else {
        rows[present++] = first + k;
      }
    }
    return present;
  }
}
