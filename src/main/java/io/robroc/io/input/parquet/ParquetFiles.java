package io.robroc.io.input.parquet;

import io.robroc.io.Location;
import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.files.FileRange;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * Opens Parquet files, those too with a type that is newer than the library, which would refuse the
 * whole file.
 */
final class ParquetFiles {
  /** Starts a key of the footer's metadata, which ends with the name of a column of such a type. */
  static final String NEWER = "robroc.newer.";

  /** The same for a column of the null type, which the library takes for integers. */
  static final String NULLS = "robroc.nulls.";

  /** The footer's length, and the magic number. */
  private static final int TRAILER = 8;

  private ParquetFiles() {}

  static ParquetFileReader open(FileRange range, Configuration hadoop) throws IOException {
    InputFile file = Location.of(new Path(range.file()), hadoop).asParquet();
    ParquetReadOptions options =
        HadoopReadOptions.builder(hadoop)
            .withRange(range.start(), range.start() + range.length())
            .withCodecFactory(PageCodecs.of(hadoop))
            .usePageChecksumVerification()
            .build();
    return ParquetFileReader.open(withKnownTypes(file), options);
  }

  private static InputFile withKnownTypes(InputFile file) throws IOException {
    FileMetaData footer;
    try (SeekableInputStream stream = file.newStream()) {
      stream.seek(Math.max(0, file.getLength() - TRAILER));
      ByteBuffer trailer =
          ByteBuffer.wrap(stream.readNBytes(TRAILER)).order(ByteOrder.LITTLE_ENDIAN);
      if (trailer.limit() < TRAILER
          || trailer.getInt(Integer.BYTES) != trailer(0).getInt(Integer.BYTES)) {
        stream.seek(0);
        if (new String(stream.readNBytes(Integer.BYTES), StandardCharsets.ISO_8859_1)
            .equals("PAR1")) {
          throw new EOFException();
        }
        throw new DamagedFileException("it is no Parquet file, as the first is");
      }
      stream.seek(file.getLength() - TRAILER - trailer.getInt(0));
      footer = Util.readFileMetaData(new BufferedInputStream(stream));
    }
    List<SchemaElement> newer =
        footer.getSchema().stream()
            .filter(column -> column.isSetLogicalType())
            .filter(
                column ->
                    !column.getLogicalType().isSet() || column.getLogicalType().isSetUNKNOWN())
            .toList();
    if (newer.isEmpty()) {
      return file;
    }
    for (SchemaElement column : newer) {
      String kind = column.getLogicalType().isSet() ? NULLS : NEWER;
      column.unsetLogicalType();
      footer.addToKey_value_metadata(new KeyValue(kind + column.getName()).setValue(""));
    }
    ByteArrayOutputStream mended = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, mended);
    mended.write(trailer(mended.size()).array());
    return new Extended(file, mended.toByteArray());
  }

  private static ByteBuffer trailer(int length) {
    return ByteBuffer.allocate(TRAILER)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(length)
        .put("PAR1".getBytes(StandardCharsets.ISO_8859_1));
  }

  /** A file with another footer after its own. */
  private record Extended(InputFile file, byte[] footer) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return file.getLength() + footer.length;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      SeekableInputStream stored = file.newStream();
      long end = file.getLength();
      ByteArrayInputStream added = new ByteArrayInputStream(footer);
      // No read spans the file's end.
      InputStream joined =
          new FilterInputStream(stored) {
            @Override
            public int read() throws IOException {
              return (stored.getPos() < end ? stored : added).read();
            }

            @Override
            public int read(byte[] into, int from, int length) throws IOException {
              return (stored.getPos() < end ? stored : added).read(into, from, length);
            }
          };
      return new DelegatingSeekableInputStream(joined) {
        @Override
        public long getPos() throws IOException {
          return stored.getPos() + footer.length - added.available();
        }

        @Override
        public void seek(long position) throws IOException {
          stored.seek(Math.min(position, end));
          added.reset();
          added.skipNBytes(Math.max(0, position - end));
        }
      };
    }
  }
}
