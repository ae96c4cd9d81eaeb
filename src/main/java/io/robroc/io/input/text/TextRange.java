package io.robroc.io.input.text;

import io.robroc.io.Cursor;
import io.robroc.io.input.ByteSource;
import io.robroc.io.input.FileRange;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.MalformedRowException;
import io.robroc.io.input.RowFile;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The rows of delimited text that start within a range of its bytes.
 *
 * @param state where the range's first byte stands; null if it starts a row
 * @param least the cells that a row needs: those up to the header's last name
 */
record TextRange(
    FileRange range,
    @Nullable Quoting state,
    char delimiter,
    TextEncoding encoding,
    int least,
    int width)
    implements RowFile.Rows {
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
    RecordReader records = new RecordReader(from(range, hadoop, encoding), delimiter, encoding);
    if (state != null) {
      records.skipRow(state);
    }
    return new Cursor<>() {
      @Override
      public @Nullable Object @Nullable [] next() throws IOException {
        // A row that starts right at the range's end is this range's, since the next one skips it.
        while (records.position() <= range.length() && records.advance()) {
          if (!records.isBlank()) {
            return cells(records, columns);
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
    if (records.size() < least || records.size() > width) {
      throw new MalformedRowException(
          String.format(
              "has %s, and the header has %s. Put quotes around cells that hold a %s, and check"
                  + " that the file is whole.",
              Wording.count(records.size(), "cell"), width, InputRequest.nameOf(delimiter)));
    }
    @Nullable Object[] cells = new Object[columns.length];
    for (int j = 0; j < columns.length; j++) {
      cells[j] = records.cell(columns[j]);
    }
    return cells;
  }
}
