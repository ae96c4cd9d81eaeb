package io.robroc.io.input.text;

import io.robroc.io.Cursor;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.io.input.files.ByteSource;
import io.robroc.io.input.files.FileRange;
import io.robroc.io.input.grid.SummaryRows;
import io.robroc.io.input.rows.RowFile;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.BitSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The rows of delimited text that start within a range of its bytes.
 *
 * @param state where the range's first byte stands; null if it starts a row
 */
record TextRange(FileRange range, @Nullable Quoting state, TextRange.Rules rules)
    implements RowFile.Rows {

  /**
   * What holds for all the rows of a file; see {@link RowShape}.
   *
   * @param wanted the columns whose cells must be valid in the encoding
   * @param end the offset at which a footer starts
   */
  record Rules(
      char delimiter,
      TextEncoding encoding,
      int least,
      int width,
      boolean endsEmpty,
      BitSet wanted,
      SummaryRows summaries,
      long end)
      implements Serializable {}

  static InputStream from(FileRange range, Configuration hadoop, TextEncoding encoding)
      throws IOException {
    InputStream stream = encoding.plain(ByteSource.open(new Path(range.file()), hadoop));
    if (stream instanceof FSDataInputStream seekable) {
      seekable.seek(range.start());
    } else {
      stream.readNBytes((int) range.start());
    }
    return stream;
  }

  @Override
  public Cursor<@Nullable Object[]> open(Configuration hadoop, int[] columns) throws IOException {
    RecordReader records =
        new RecordReader(from(range, hadoop, rules.encoding), rules.delimiter, rules.encoding);
    if (state != null) {
      records.skipRow(state);
    }
    return new Cursor<>() {
      @Override
      public @Nullable Object @Nullable [] next() throws IOException {
        // A row that starts right at the range's end is this range's, since the next one skips it.
        while (records.position() <= range.length()
            && records.position() < rules.end - range.start()
            && records.advance()) {
          if (!records.isBlank()) {
            return cells(records, columns);
          }
          if (records.hasNuls()) {
            throw new MalformedRowException(
                "is made of NUL bytes, as a failed copy leaves them. Check that the file is"
                    + " whole.");
          }
        }
        return null;
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }

  private @Nullable Object[] cells(RecordReader records, int[] columns) {
    if (records.size() < rules.least || records.size() > rules.width) {
      throw new MalformedRowException(
          String.format(
              "has %s, and the header has %s. Put quotes around cells that hold a %s, remove rows"
                  + " that are no data, and check that the file is whole.",
              Wording.count(records.size(), "cell"),
              rules.width,
              InputRequest.nameOf(rules.delimiter)));
    }
    if (rules.endsEmpty && records.cell(rules.width - 1, false) != null) {
      throw new MalformedRowException(
          "has one more value than the header has names. Give --row-names yes if the rows start"
              + " with row names, or --row-names no if the last column lacks a name.");
    }
    for (int j : rules.summaries.columns()) {
      SummaryRows.refuse(records.hasDigit(j) ? null : records.cell(j, false));
    }
    @Nullable Object[] cells = new Object[columns.length];
    for (int j = 0; j < columns.length; j++) {
      cells[j] = records.cell(columns[j], rules.wanted.get(columns[j]));
    }
    return cells;
  }
}
