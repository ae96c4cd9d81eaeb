package io.robroc.io.input.rows;

import static java.util.Objects.requireNonNull;

import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.table.Field;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * Files that are read row by row. No cell is converted here: Spark's own CSV source would turn one
 * that does not fit its column's type into a null without a word.
 */
public final class RowTable implements InputTable {
  private static final int SAMPLED_FILES = 20;
  private static final int NOTES_OF_A_KIND = 5;

  private final Reading reading;
  private final List<RowFile> sources;
  private final List<String> names;
  private final List<String> partitionColumns;

  /** See {@link ColumnUnion#placesIn}. */
  private final Map<List<String>, int[]> placesByHeader = new HashMap<>();

  private final List<int[]> places = new ArrayList<>();
  private final List<@Nullable Object[]> sample = new ArrayList<>();

  /** Opens one file. */
  public interface Opener {
    RowFile open(FileStatus file) throws IOException;
  }

  private RowTable(Reading reading, List<RowFile> sources) {
    this.reading = reading;
    this.sources = sources;
    ColumnUnion union =
        new ColumnUnion(reading.files(), sources.stream().map(RowFile::header).toList());
    names = union.names();
    partitionColumns = reading.files().folders().columns(files());

    sources.forEach(
        file -> places.add(placesByHeader.computeIfAbsent(file.header(), union::placesIn)));
    Map<String, Integer> columns = new HashMap<>();
    IntStream.range(0, names.size()).forEach(j -> columns.putIfAbsent(names.get(j), j));
    union.requireAlike(
        reading.wanted(),
        (file, name) ->
            kind(sources.get(file), places.get(file)[requireNonNull(columns.get(name))]));
    for (int k = 0; k < Math.min(sources.size(), SAMPLED_FILES); k++) {
      for (@Nullable Object[] row : sources.get(k).sample()) {
        sample.add(sources.size() == 1 ? row : RowFile.select(row, places.get(k)));
      }
    }
  }

  public static RowTable of(Reading reading, Opener opener) {
    List<RowFile> files = new ArrayList<>();
    for (FileStatus file : reading.files().files()) {
      RowFile opened =
          reading.files().faultsOf(file.getPath().toString()).call(() -> opener.open(file));
      files.add(files.size() < SAMPLED_FILES ? opened : opened.withoutSample());
    }
    return new RowTable(reading, files);
  }

  private static @Nullable String kind(RowFile file, int place) {
    return place < 0 ? null : file.numeric().get(place) ? "numbers" : "text";
  }

  @Override
  public List<String> columnNames() {
    return names;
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
    return reading.files().names();
  }

  @Override
  public List<String> partitionFiles() {
    return sources.stream()
        .flatMap(file -> file.pieces().stream().map(piece -> file.path().toString()))
        .toList();
  }

  @Override
  public List<@Nullable Object[]> sample() {
    return sample;
  }

  @Override
  public Partitions<CellBatch> batches(int[] columns) {
    List<Piece> pieces = new ArrayList<>();
    for (int k = 0; k < sources.size(); k++) {
      String file = sources.get(k).path().toString();
      int[] all = places.get(k);
      Map<String, @Nullable String> values = reading.files().folders().values(file);
      int[] own =
          Arrays.stream(columns).map(j -> values.containsKey(names.get(j)) ? -1 : all[j]).toArray();
      @Nullable String[] constants =
          Arrays.stream(columns).mapToObj(j -> values.get(names.get(j))).toArray(String[]::new);
      sources
          .get(k)
          .pieces()
          .forEach(
              rows -> pieces.add(new Piece(rows, own, constants, reading.files().faultsOf(file))));
    }
    PortableConfiguration hadoop = reading.engine().hadoop();
    return reading
        .engine()
        .open(
            pieces,
            piece -> piece.faults.guard(() -> CellBatch.gather(piece.open(hadoop.value()))));
  }

  /** Some rows of a file. A column that is -1 in it has the same constant in all. */
  private record Piece(
      RowFile.Rows rows, int[] columns, @Nullable String[] constants, ReaderFaults faults)
      implements Serializable {
    Cursor<@Nullable Object[]> open(Configuration hadoop) throws IOException {
      int[] stored = Arrays.stream(columns).filter(j -> j >= 0).toArray();
      Cursor<@Nullable Object[]> own = rows.open(hadoop, stored);
      Cursor<@Nullable Object[]> widened =
          () -> {
            @Nullable Object[] row = own.next();
            if (row == null) {
              return null;
            }
            @Nullable Object[] cells = new Object[columns.length];
            for (int j = 0, next = 0; j < cells.length; j++) {
              cells[j] = columns[j] < 0 ? constants[j] : row[next++];
            }
            return cells;
          };
      return stored.length == columns.length ? own : widened.closing(own);
    }
  }

  @Override
  public Field.Type type(int column) {
    return !partitionColumns.contains(names.get(column))
            && IntStream.range(0, sources.size())
                .allMatch(
                    k ->
                        places.get(k)[column] < 0
                            || sources.get(k).numeric().get(places.get(k)[column]))
        ? Field.Type.DOUBLE
        : Field.Type.TEXT;
  }

  @Override
  public Map<String, String> labels(int column) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (int k = 0; k < sources.size(); k++) {
      RowFile file = sources.get(k);
      if (places.get(k)[column] >= 0 && !file.labels().isEmpty()) {
        file.labels()
            .get(places.get(k)[column])
            .forEach(
                (code, label) -> {
                  if (!labels.computeIfAbsent(code, unused -> label).equals(label)) {
                    throw new InputException(
                        "different_headers",
                        String.format(
                            "the code %s of %s is %s in %s, and %s in an earlier file. Code the"
                                + " files alike.",
                            Wording.quote(code),
                            Wording.quote(names.get(column)),
                            Wording.quote(label),
                            Wording.quote(file.path().getName()),
                            Wording.quote(requireNonNull(labels.get(code)))));
                  }
                });
      }
    }
    return labels;
  }

  @Override
  public List<Problem> notes(int[] columns) {
    List<Problem> notes = new ArrayList<>();
    sources.stream()
        .flatMap(file -> file.notes().stream())
        .collect(Collectors.groupingBy(Problem::code, TreeMap::new, Collectors.toList()))
        .forEach(
            (code, alike) -> {
              alike.stream().limit(NOTES_OF_A_KIND).forEach(notes::add);
              if (alike.size() > NOTES_OF_A_KIND) {
                notes.add(
                    Problem.warning(
                        code,
                        "did likewise in "
                            + Wording.count(alike.size() - NOTES_OF_A_KIND, "more place")
                            + "."));
              }
            });
    return notes;
  }

  @Override
  public List<String> levels(int column) {
    int place = places.get(0)[column];
    return place < 0 || sources.get(0).levels().isEmpty()
        ? List.of()
        : sources.get(0).levels().get(place);
  }
}
