package io.robroc.io.input.parquet;

import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.PortableConfiguration;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.Reading;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.io.input.files.FileRange;
import io.robroc.io.input.files.InputFiles;
import io.robroc.io.input.files.PartitionFolders;
import io.robroc.io.input.rows.ColumnUnion;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import io.robroc.table.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * Parquet files, whose columns go straight into arrays: several times faster than through Spark's
 * rows, and of types that Spark refuses too.
 */
final class ParquetTable implements InputTable {
  private static final long SMALLEST_PARTITION = 4L << 20;
  private static final long LARGEST_PARTITION = 48L << 20;

  /** The types that cells keep whole. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(optional|required) (double [^()]+|int64 [^()]+(\\(INTEGER\\(64,true\\)\\))?|binary .+"
              + " \\(STRING\\))");

  private final Reading reading;
  private final InputFiles input;
  private final List<String> names;
  private final List<String> partitionColumns;

  /** The different ones among its files. */
  private final List<ParquetLayout> layouts;

  ParquetTable(Reading reading) {
    this.reading = reading;
    input = reading.files();
    PortableConfiguration hadoop = reading.engine().hadoop();
    List<ParquetLayout> all = reading.survey(file -> ParquetLayout.of(file, hadoop.value()));
    layouts = all.stream().map(ParquetLayout::shared).distinct().toList();
    ColumnUnion union = new ColumnUnion(input, layouts.stream().map(ParquetLayout::names).toList());
    names = union.names();
    partitionColumns = input.folders().columns(input.names());
    union.requireAlike(
        reading.wanted(),
        (file, name) ->
            all.get(file).empty().contains(name)
                ? ColumnUnion.NO_VALUES
                : kind(all.get(file).columns().get(name), name));
  }

  private static @Nullable String kind(ParquetLayout.@Nullable Column column, String name) {
    if (column != null && column.support() == ParquetLayout.Support.UNKNOWN) {
      throw new InputException(
          "unreadable_input",
          "the column "
              + Wording.quote(name)
              + " has a type of Parquet that robroc lacks, such as float16. Cast it to a double or"
              + " a string.");
    }
    return column == null ? null : column.isNumber() ? "numbers" : "text";
  }

  @Override
  public List<String> columnNames() {
    return names;
  }

  @Override
  public boolean isTyped() {
    return true;
  }

  @Override
  public List<String> files() {
    return input.names();
  }

  @Override
  public Map<String, String> format() {
    return Map.of("format", ParquetFormat.LABEL);
  }

  @Override
  public Field.Type type(int column) {
    Set<Field.Type> types =
        stored(names.get(column)).map(ParquetLayout.Column::type).collect(Collectors.toSet());
    return types.contains(Field.Type.TEXT) || partitionColumns.contains(names.get(column))
        ? Field.Type.TEXT
        : types.contains(Field.Type.DOUBLE) ? Field.Type.DOUBLE : Field.Type.LONG;
  }

  /**
   * The engine's, unless cells keep every type, or that would fail on these files or read a wanted
   * column otherwise.
   */
  @Override
  public InputTable withEveryType() {
    List<String> wanted = names(reading.wanted().findIn(names));
    boolean readable =
        layouts.stream().allMatch(ParquetLayout::commonPages)
            && names.stream().map(Wording::lower).distinct().count() == names.size()
            && names.stream()
                .allMatch(
                    name ->
                        stored(name)
                                    .map(
                                        column ->
                                            column
                                                .stored()
                                                .replaceFirst("^(optional|required)", ""))
                                    .distinct()
                                    .count()
                                <= 1
                            && stored(name)
                                .allMatch(
                                    column ->
                                        column.support() == ParquetLayout.Support.FULL
                                            || (column.support() == ParquetLayout.Support.PASSED_ON
                                                && !wanted.contains(name))));
    boolean plain =
        layouts.size() == 1
            && partitionColumns.isEmpty()
            && layouts.get(0).columns().values().stream()
                .allMatch(column -> PLAIN.matcher(column.stored()).matches());
    return readable && !plain
        ? reading.engine().readFiles(input, "parquet", ParquetFormat.LABEL, true)
        : this;
  }

  private Stream<ParquetLayout.Column> stored(String name) {
    return layouts.stream().flatMap(layout -> Stream.ofNullable(layout.columns().get(name)));
  }

  @Override
  public Partitions<CellBatch> batches(int[] columns) {
    PortableConfiguration hadoop = reading.engine().hadoop();
    List<String> own = names(columns);
    PartitionFolders folders = input.folders();
    String path = input.input();
    boolean single = input.files().size() == 1;
    return reading
        .engine()
        .open(
            partitions(),
            ranges ->
                Cursor.concat(
                    ranges,
                    range ->
                        new ReaderFaults(path, single ? "" : folders.shortName(range.file()))
                            .guard(
                                () ->
                                    new ParquetBatches(
                                        range,
                                        own,
                                        folders.values(range.file()),
                                        hadoop.value()))));
  }

  Optional<ParquetSource> toCopy(Input wanted) {
    PortableConfiguration hadoop = reading.engine().hadoop();
    return layouts.size() == 1
            && layouts.get(0).fitToCopy()
            && partitionColumns.isEmpty()
            && !(layouts.get(0).padded()
                && reading.survey(file -> ShortPages.areIn(file, hadoop.value())).contains(true))
        ? Optional.of(
            new ParquetSource(
                partitions(), names(wanted.columns()), wanted.cleaner(), wanted.faults(), hadoop))
        : Optional.empty();
  }

  private List<String> names(int[] columns) {
    return Arrays.stream(columns).mapToObj(names::get).toList();
  }

  /** The files' bytes end to end, cut into equal runs. */
  private List<List<FileRange>> partitions() {
    int cores = reading.engine().cores();
    long total = input.files().stream().mapToLong(FileStatus::getLen).sum();
    long rounds = total / cores / LARGEST_PARTITION + 1;
    long size = Math.max(SMALLEST_PARTITION, total / cores / rounds + 1);
    SortedMap<Long, List<FileRange>> runs = new TreeMap<>();
    long passed = 0;
    for (FileStatus file : input.files()) {
      long start = 0;
      while (start < file.getLen()) {
        long length = Math.min(file.getLen() - start, size - passed % size);
        runs.computeIfAbsent(passed / size, run -> new ArrayList<>())
            .add(new FileRange(file.getPath().toString(), start, length));
        start += length;
        passed += length;
      }
    }
    return List.copyOf(runs.values());
  }
}
