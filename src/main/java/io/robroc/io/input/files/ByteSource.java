package io.robroc.io.input.files;

import io.robroc.io.Location;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** Opens files that may be compressed, or be the one table in a zip archive. */
public final class ByteSource {
  private static final String GZIP = "\u001f\u008b";

  private ByteSource() {}

  public static InputStream open(Path path, Configuration hadoop) throws IOException {
    Location file = Location.of(path, hadoop);
    String start = start(file);
    if (start.startsWith(GZIP)) {
      return new GZIPInputStream(file.open(), 1 << 16);
    }
    Optional<InputStream> zipped =
        start.equals(ZipArchive.START) ? ZipArchive.openOnlyTable(file) : Optional.empty();
    if (zipped.isPresent()) {
      return zipped.get();
    }
    // Hadoop's reader of bzip2 drops a block when it is asked for no bytes.
    if (start.matches("BZh[1-9]")) {
      return new BZip2CompressorInputStream(new BufferedInputStream(file.open()), true);
    }
    CompressionCodec codec =
        path.getName().matches(".*\\.(deflate|lz4|snappy)")
            ? new CompressionCodecFactory(hadoop).getCodec(path)
            : null;
    return codec == null ? file.open() : codec.createInputStream(file.open());
  }

  public static boolean isCompressed(Path path, Configuration hadoop) throws IOException {
    try (InputStream stream = open(path, hadoop)) {
      return !(stream instanceof FSDataInputStream);
    }
  }

  private static String start(Location file) throws IOException {
    try (InputStream stream = file.open()) {
      return new String(stream.readNBytes(ZipArchive.START.length()), StandardCharsets.ISO_8859_1);
    }
  }
}
