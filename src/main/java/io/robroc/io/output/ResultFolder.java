package io.robroc.io.output;

import io.robroc.io.Location;
import io.robroc.io.Partitions;
import io.robroc.io.Version;
import io.robroc.io.Workers;
import io.robroc.report.Page;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import io.robroc.table.Field;
import io.robroc.table.Table;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A result that appears whole or not at all. It is built in a hidden folder for a {@link Handover}.
 */
public final class ResultFolder implements Closeable {
  private final OutputRequest request;
  private final Workers workers;
  private final OutputGuard guard;
  private final Location target;
  private final Location scratch;
  private final Location staged;
  private final List<Part> parts = new ArrayList<>();
  private final SortedSet<String> files = new TreeSet<>();

  private ResultFolder(OutputRequest request, Workers workers) throws IOException {
    this.request = request;
    this.workers = workers;
    target = Location.parse("--output", request.path(), workers.hadoop().value()).resolved();
    guard = new OutputGuard(request, target);
    guard.requireFree();
    // In the nearest folder that exists, so that a failed run leaves no new parents behind.
    Path parent = target.isFixed() ? target.path() : target.path().getParent();
    while (parent != null && !target.fileSystem().exists(parent)) {
      parent = parent.getParent();
    }
    if (parent == null) {
      throw guard.refusal("has no folder above it. Name a folder further down.");
    }
    scratch = new Location(target.fileSystem(), parent).child(OutputGuard.OWN + UUID.randomUUID());
    staged = scratch.child("result");
    if (!target.fileSystem().mkdirs(staged.path())) {
      throw new IOException("no folder can be made in " + parent);
    }
    target.fileSystem().deleteOnExit(scratch.path());
  }

  /** Checks at once that the result can be written there, before any long work is done. */
  public static ResultFolder open(OutputRequest request, Workers workers) {
    if (Location.tableIn(request.path()).isPresent()) {
      throw InputException.usage("only score writes to a table. Give --output a folder.");
    }
    try {
      return new ResultFolder(request, workers);
    } catch (IOException e) {
      throw new InputException(
          "bad_output",
          String.format(
              "--output %s cannot be written: %s. Name a folder that you may write to.",
              Wording.quote(request.path()), e.getMessage()));
    }
  }

  public void requireApartFrom(List<String> inputFiles) throws IOException {
    guard.requireApartFrom(inputFiles);
  }

  public Workspace workspace() {
    return new Workspace(scratch.child("attempts").path().toString(), workers.hadoop());
  }

  /** Takes finished parts, whose rows follow those taken before. */
  public void add(List<Part> finished) {
    parts.addAll(finished);
  }

  /** A warning for each table that is too long for the CSV copy that was asked for. */
  public List<Problem> csvWarnings(List<Table<?>> tables) {
    return tables.stream()
        .flatMap(table -> csvWarning(table.name(), rows(table)).stream())
        .toList();
  }

  public Optional<Problem> csvWarning(String table, long rows) {
    if (!request.csv() || rows <= CsvExport.MAX_ROWS) {
      return Optional.empty();
    }
    return Optional.of(
        Problem.warning(
            "csv_skipped",
            String.format(
                "the %s table has more than %s, too many for --csv. Read %s.parquet instead.",
                table, Wording.count(CsvExport.MAX_ROWS, "row"), table)));
  }

  /** A new folder for the engine to write a table in. */
  public Location scratchFor(String table) {
    return scratch.child(table);
  }

  /** Takes the Parquet files that the engine has written there, to be {@link #keep kept}. */
  public void addWritten(String table) throws IOException {
    scratchFor(table).list().stream()
        .map(FileStatus::getPath)
        .filter(file -> !Location.isHidden(file))
        .forEach(
            file -> parts.add(new Part(TableLayout.folder(table), "parquet", file.toString(), 0)));
  }

  /** Writes the CSV copy of such a table, if one is wanted and it is not too long. */
  public void addCsv(
      String table,
      long count,
      Supplier<List<String>> columns,
      Supplier<Partitions<@Nullable Object[]>> rows)
      throws IOException {
    if (request.csv() && count <= CsvExport.MAX_ROWS) {
      workers.announce("Writing CSV");
      Workspace workspace = workspace();
      add(
          rows.get()
              .transform((partition, own) -> CsvExport.convert(table, own, workspace).iterator())
              .collect());
      joinCsv(table, columns.get());
    }
  }

  /** What a report says of the run. */
  public Page.Provenance provenance(String command) {
    return new Page.Provenance(
        command, request.recorded(), Version.current(), request.caller().call());
  }

  /** Completes the tables, writes {@code run.json} with these facts, and makes it all appear. */
  public void commit(String command, List<Table<?>> tables, Map<String, ?> facts)
      throws IOException {
    try (PartWriter writer = workspace().newWriter()) {
      for (Table<?> table : tables) {
        if (partsOf(TableLayout.folder(table.name())).isEmpty()) {
          writer.touch(table);
        }
      }
      add(writer.finish());
    }
    List<Table<?>> copied =
        tables.stream()
            .filter(table -> request.csv() && rows(table) <= CsvExport.MAX_ROWS)
            .toList();
    convertToCsv(copied).forEach(this::add);
    for (Table<?> table : copied) {
      joinCsv(table.name(), table.fields().stream().map(Field::name).toList());
    }
    for (Table<?> table : tables) {
      keep(TableLayout.folder(table.name()));
    }
    Map<String, Object> all = new LinkedHashMap<>(Map.of("engine", workers.name()));
    all.putAll(facts);
    RunRecord.write(staged, command, request.recorded(), all, files);
    // Again, since the run may have taken hours.
    guard.requireFree();
    new Handover(staged, target).run();
  }

  /** Makes a copy of a whole result appear. */
  public void commitCopyOf(Location result) throws IOException {
    for (FileStatus entry : result.list()) {
      FileUtil.copy(
          result.fileSystem(),
          entry.getPath(),
          staged.fileSystem(),
          staged.child(entry.getPath().getName()).path(),
          false,
          workers.hadoop().value());
    }
    guard.requireFree();
    new Handover(staged, target).run();
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() throws IOException {
    scratch.delete();
    target.fileSystem().cancelDeleteOnExit(scratch.path());
  }

  public void writeText(String name, String text) throws IOException {
    try (OutputStream out = newFile(name).create()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private Location newFile(String name) {
    files.add(name);
    return staged.child(name);
  }

  public List<Part> partsOf(String folder) {
    return parts.stream().filter(part -> part.folder().equals(folder)).toList();
  }

  public Location locate(Part part) {
    return new Location(target.fileSystem(), new Path(part.path()));
  }

  /** Moves the parts of one folder into the result, and returns their new names. */
  public List<String> keep(String folder) throws IOException {
    if (!request.caller().frames().isEmpty() && folder.endsWith(TableLayout.EXTENSION)) {
      FrameExport.write(
          partsOf(folder),
          workers.hadoop().value(),
          Paths.get(request.caller().frames(), TableLayout.table(folder) + ".frame"));
    }
    List<String> names = new ArrayList<>();
    target.fileSystem().mkdirs(staged.child(folder).path());

    for (Part part : partsOf(folder)) {
      String name =
          String.format(Locale.ROOT, "%s/part-%05d.%s", folder, names.size(), part.extension());
      locate(part).moveTo(newFile(name));
      names.add(name);
    }
    return names;
  }

  /** Makes a table's CSV file from the lines that tasks have written. */
  private void joinCsv(String table, List<String> columns) throws IOException {
    try (OutputStream out = newFile(CsvExport.fileName(table)).create()) {
      out.write(CsvExport.header(columns));
      for (Part part : partsOf(CsvExport.fileName(table))) {
        try (InputStream lines = locate(part).open()) {
          lines.transferTo(out);
        }
      }
    }
  }

  private List<List<Part>> convertToCsv(List<Table<?>> tables) {
    Workspace workspace = workspace();
    return workers.run(
        "Writing CSV",
        tables.stream()
            .flatMap(table -> partsOf(TableLayout.folder(table.name())).stream())
            .filter(part -> part.rows() > 0)
            .toList(),
        part -> CsvExport.convert(part, workspace));
  }

  private long rows(Table<?> table) {
    return partsOf(TableLayout.folder(table.name())).stream().mapToLong(Part::rows).sum();
  }
}
