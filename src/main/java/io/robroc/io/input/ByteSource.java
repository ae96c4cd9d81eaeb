package io.robroc.io.input;

import io.robroc.io.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/** Opens files that may be compressed. */
public final class ByteSource {
  private ByteSource() {}

  public static InputStream open(Path path, Configuration hadoop) throws IOException {
    InputStream stored = Location.of(path, hadoop).open();
    if (isGzip(path, hadoop)) {
      return new GZIPInputStream(stored, 1 << 16);
    }
    CompressionCodec codec = codec(path, hadoop);
    return codec == null ? stored : codec.createInputStream(stored);
  }

  public static boolean isCompressed(Path path, Configuration hadoop) throws IOException {
    return isGzip(path, hadoop) || codec(path, hadoop) != null;
  }

  private static @Nullable CompressionCodec codec(Path path, Configuration hadoop) {
    return path.getName().matches(".*\\.(bz2|deflate|lz4|snappy)")
        ? new CompressionCodecFactory(hadoop).getCodec(path)
        : null;
  }

  private static boolean isGzip(Path path, Configuration hadoop) throws IOException {
    try (InputStream stream = Location.of(path, hadoop).open()) {
      return stream.read() == 0x1f && stream.read() == 0x8b;
    }
  }
}
