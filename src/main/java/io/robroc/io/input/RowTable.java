package io.robroc.io.input;

import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * Files of rows with one header. No cell is converted here: Spark's own CSV source would turn one
 * that does not fit its column's type into a null without a word.
 */
public record RowTable(Reading reading, List<RowFile> sources) implements InputTable {
  private static final int SAMPLED_FILES = 20;

  /** Opens one file. */
  public interface Opener {
    RowFile open(FileStatus file) throws IOException;
  }

  public RowTable {
    RowFile first = sources.get(0);
    for (RowFile file : sources) {
      if (!file.header().equals(first.header()) || !file.numeric().equals(first.numeric())) {
        throw new InputException(
            "different_headers",
            String.format(
                "%s and %s have different headers: %s against %s. Make them the same, or choose"
                    + " files with a glob.",
                Wording.quote(file.path().getName()),
                Wording.quote(first.path().getName()),
                Wording.list(file.header()),
                Wording.list(first.header())));
      }
    }
  }

  public static RowTable of(Reading reading, Opener opener) throws IOException {
    List<RowFile> files = new ArrayList<>();
    for (FileStatus file : reading.files().files()) {
      files.add(opener.open(file));
    }
    return new RowTable(reading, files);
  }

  @Override
  public List<String> columnNames() {
    return sources.get(0).header();
  }

  @Override
  public boolean isTyped() {
    return sources.get(0).typed();
  }

  @Override
  public Map<String, String> format() {
    return sources.get(0).format();
  }

  @Override
  public List<String> files() {
    return sources.stream().map(file -> file.path().toString()).toList();
  }

  @Override
  public List<String> partitionFiles() {
    return sources.stream()
        .flatMap(file -> file.pieces().stream().map(piece -> file.path().toString()))
        .toList();
  }

  @Override
  public List<@Nullable Object[]> sample() {
    return sources.stream().limit(SAMPLED_FILES).flatMap(file -> file.sample().stream()).toList();
  }

  @Override
  public Partitions<CellBatch> batches(int[] columns) {
    PortableConfiguration hadoop = reading.engine().hadoop();
    return reading.partitions(
        sources.stream().flatMap(file -> file.pieces().stream()).toList(),
        piece -> CellBatch.gather(piece.open(hadoop.value(), columns)));
  }

  @Override
  public BitSet numeric() {
    return sources.get(0).numeric();
  }
}
