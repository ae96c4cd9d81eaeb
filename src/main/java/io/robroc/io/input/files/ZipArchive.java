package io.robroc.io.input.files;

import io.robroc.io.Location;
import io.robroc.io.input.faults.DamagedFileException;
import io.robroc.io.input.faults.Limits;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A zip archive, whose entries are held to their stated sizes and checksums. */
public final class ZipArchive implements Closeable {
  public static final String START = "PK\3\4";
  private static final long ALWAYS_ALLOWED_BYTES = 100L << 20;
  private static final int MOST_EXPANSION = 200;
  private static final Pattern NO_TABLE =
      Pattern.compile(
          "(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|(readme|licen[cs]e)[^/]*|[^/]*\\.(pdf|docx?|md|html?))|.*/");

  private final ZipFile zip;

  /** It closes the channel. */
  public ZipArchive(SeekableByteChannel channel) throws IOException {
    try {
      zip = new ZipFile(channel);
    } catch (IOException e) {
      channel.close();
      // The list of entries stands at the end.
      throw new EOFException(e.getMessage());
    }
  }

  /** Empty for a document that is stored as an archive, as a workbook is. */
  static Optional<InputStream> openOnlyTable(Location file) throws IOException {
    ZipArchive archive = new ZipArchive(new FileBytes(file));
    InputStream table = null;
    try {
      Set<String> names = archive.sizes().keySet();
      if (names.stream().anyMatch(name -> name.matches("\\[Content_Types]\\.xml|mimetype|xl/.*"))) {
        return Optional.empty();
      }
      List<String> tables = names.stream().filter(NO_TABLE.asMatchPredicate().negate()).toList();
      if (tables.size() != 1) {
        throw new InputException(
            "unreadable_input",
            String.format(
                "%s is a zip archive of %s. Unpack it, and name the table that you need.",
                Wording.quote(file.path().getName()),
                tables.isEmpty() ? "no table" : Wording.list(tables)));
      }
      if (archive.zip.getEntry(tables.get(0)).getSize()
          > Math.max(ALWAYS_ALLOWED_BYTES, MOST_EXPANSION * file.length())) {
        throw Limits.exceeded(
            "the zip archive expands to more than 100 MB and " + MOST_EXPANSION + " times its size",
            "Unpack it first");
      }
      table =
          new FilterInputStream(archive.open(tables.get(0))) {
            @Override
            public void close() throws IOException {
              try (archive) {
                super.close();
              }
            }
          };
      return Optional.of(table);
    } finally {
      if (table == null) {
        archive.close();
      }
    }
  }

  /** Unpacked, by the entries' names. */
  public Map<String, Long> sizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    Collections.list(zip.getEntries())
        .forEach(entry -> sizes.merge(entry.getName(), entry.getSize(), Math::max));
    return sizes;
  }

  public boolean has(String name) {
    return entry(name) != null;
  }

  /** The names of a document's parts are equal in any letter case (ECMA-376-2, 6.2.2.3). */
  private @Nullable ZipArchiveEntry entry(String name) {
    UnaryOperator<String> plain =
        path ->
            String.valueOf(
                FilenameUtils.normalize("/" + StringUtils.stripStart(path, "/\\"), true));
    return Stream.concat(
            Stream.ofNullable(zip.getEntry(name)),
            Collections.list(zip.getEntries()).stream()
                .filter(entry -> plain.apply(entry.getName()).equalsIgnoreCase(plain.apply(name))))
        .findFirst()
        .orElse(null);
  }

  public InputStream open(String name) throws IOException {
    ZipArchiveEntry entry = entry(name);
    if (entry == null) {
      throw new DamagedFileException("it lacks its part " + Wording.quote(name));
    }
    if (!zip.canReadEntryData(entry)) {
      throw new InputException(
          "unreadable_input",
          "--input is a zip archive with a password, or of a rare kind. Unpack it first.");
    }
    return new Checked(zip.getInputStream(entry), entry);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** The library checks neither. */
  private static final class Checked extends ProxyInputStream {
    private final CheckedInputStream summed;
    private final ZipArchiveEntry entry;
    private long count;

    Checked(InputStream stream, ZipArchiveEntry entry) {
      super(new CheckedInputStream(stream, new CRC32()));
      summed = (CheckedInputStream) in;
      this.entry = entry;
    }

    @Override
    public long skip(long bytes) throws IOException {
      return IOUtils.skip(this, bytes);
    }

    @Override
    protected void afterRead(int bytes) throws IOException {
      count += Math.max(0, bytes);
      DamagedFileException.unless(
          count < entry.getSize()
              ? bytes >= 0
              : count == entry.getSize() && summed.getChecksum().getValue() == entry.getCrc(),
          "what it unpacks to differs from its checksum");
    }
  }
}
