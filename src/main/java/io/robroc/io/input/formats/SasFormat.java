package io.robroc.io.input.formats;

import com.epam.parso.Column;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.SasTemporalFormatter;
import com.epam.parso.impl.SasFileReaderImpl;
import io.robroc.io.Cursor;
import io.robroc.io.input.ByteSource;
import io.robroc.io.input.Cells;
import io.robroc.io.input.Format;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.RowFile;
import io.robroc.io.input.RowTable;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** SAS's {@code .sas7bdat}. */
public final class SasFormat implements Format {
  @Override
  public boolean recognises(String start) {
    return start.startsWith("\0".repeat(12) + "\u00c2\u00ea\u0081`");
  }

  @Override
  public InputTable open(Reading reading) throws IOException {
    return RowTable.of(reading, file -> open(file, reading.hadoop()));
  }

  private static RowFile open(FileStatus file, Configuration hadoop) throws IOException {
    try (InputStream stream = new BufferedInputStream(ByteSource.open(file.getPath(), hadoop))) {
      SasFileReader reader = new SasFileReaderImpl(stream);
      List<Column> columns = reader.getColumns();
      if (columns.isEmpty() || columns.size() != reader.getSasFileProperties().getColumnsCount()) {
        throw new IOException(
            "the list of its columns is incomplete, as in some files that SAS itself did not write."
                + " Save it as CSV.");
      }
      BitSet numeric = new BitSet();
      for (int j = 0; j < columns.size(); j++) {
        numeric.set(
            j,
            columns.get(j).getType() == Number.class
                && !SasTemporalFormatter.isDateFormat(columns.get(j).getFormat().getName())
                && !SasTemporalFormatter.isDateTimeFormat(columns.get(j).getFormat().getName()));
      }
      return new RowFile(
          file.getPath(),
          Map.of("format", "SAS"),
          columns.stream().map(Column::getName).toList(),
          true,
          numeric,
          List.of(),
          List.of(new SasRows(file.getPath().toString())));
    }
  }

  /** The rows of one file. */
  private record SasRows(String file) implements RowFile.Rows {
    @Override
    public Cursor<@Nullable Object[]> open(Configuration hadoop, int[] columns) throws IOException {
      InputStream stream = new BufferedInputStream(ByteSource.open(new Path(file), hadoop));
      SasFileReader reader = new SasFileReaderImpl(stream);
      long total =
          reader.getSasFileProperties().getRowCount()
              - reader.getSasFileProperties().getDeletedRowCount();
      return new Cursor<>() {
        private long read;

        @Override
        public @Nullable Object @Nullable [] next() throws IOException {
          for (long skipped = 0;
              read < total && skipped <= reader.getSasFileProperties().getDeletedRowCount();
              skipped++) {
            Object[] row = reader.readNext();
            if (row != null) {
              read++;
              return Stream.of(RowFile.select(row, columns)).map(SasFormat::cell).toArray();
            }
          }
          if (read < total) {
            throw new EOFException("the file ends before its " + total + " rows");
          }
          return null;
        }

        @Override
        public void close() throws IOException {
          stream.close();
        }
      };
    }
  }

  @SuppressWarnings("JavaUtilDate") // Parso gives dates so.
  private static @Nullable Object cell(@Nullable Object value) {
    if (value instanceof Date date) {
      return date.toInstant().toString().replace("T00:00:00Z", "");
    }
    return Cells.ofTyped(
        value instanceof Number number ? Double.valueOf(number.doubleValue()) : value);
  }
}
