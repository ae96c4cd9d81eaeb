package io.robroc.io.input;

import io.robroc.io.Location;
import io.robroc.io.Partitions;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.faults.MalformedRowException;
import io.robroc.io.input.faults.ReaderFaults;
import io.robroc.io.input.files.FileStamps;
import io.robroc.io.input.files.InputFiles;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one way in for {@code fit}, {@code compare} and {@code score}: any format, as clean cells of
 * the wanted columns.
 */
public final class Input {
  private final InputRequest request;
  private final InputTable table;
  private final WantedColumns wanted;
  private final int[] columns;
  private final CellCleaner cleaner;
  private final List<Problem> fileNotes = new ArrayList<>();
  private @Nullable FileStamps stamps;

  /** The rows of a partition, as far as its first fault, which is empty if it has none. */
  private record ReadRows(long rows, String fault) implements Serializable {}

  public Input(InputRequest request, InputTable table, WantedColumns own) {
    this.request = request;
    this.table = table;
    wanted = own.with(request.filter());
    columns = wanted.findIn(table.columnNames());
    cleaner = new ColumnSurvey(request, table, wanted, columns).cleaner();
  }

  /** Opens a file, a folder, a glob or {@code table:NAME}. */
  public static Input open(Engine engine, InputRequest request, WantedColumns wanted) {
    String path = request.path();
    engine.announce("Checking the input");
    ReaderFaults faults = new ReaderFaults(path);
    Optional<String> name =
        Location.tableIn(path)
            .or(
                () ->
                    faults.call(
                        () ->
                            engine.tableAt(
                                Location.parse("--input", path, engine.hadoop().value()))));
    if (name.isPresent()) {
      return new Input(request, faults.call(() -> engine.readCatalog(name.get())), wanted);
    }
    InputFiles files = faults.call(() -> InputFiles.find(path, engine.hadoop().value()));
    engine.admit(files);
    Input input =
        new Input(
            request,
            faults.call(new Reading(files, request, wanted.with(request.filter()), engine)::open),
            wanted);
    input.fileNotes.addAll(files.notes());
    input.stamps = FileStamps.ofListed(files.files(), engine.hadoop().value());
    return input;
  }

  /** Work that reads an input, perhaps several times. */
  public interface Passes<T> {
    T run() throws IOException;
  }

  /**
   * Fails if the input changed meanwhile, which is then also the cause of any failure of the work.
   */
  @SuppressWarnings(
      "checkstyle:IllegalCatch") // A file that changes under a reader can fail it in any way.
  public <T> T steadily(Passes<T> work) throws IOException {
    T result;
    try {
      result = work.run();
    } catch (RuntimeException e) {
      requireUnchanged();
      throw e;
    }
    requireUnchanged();
    return result;
  }

  public static InputException changed() {
    return new InputException(
        "input_changed", "--input changed while it was being read. Run again when it is complete.");
  }

  private void requireUnchanged() {
    if (!table.isUnchanged() || (stamps != null && !stamps.areCurrent())) {
      throw changed();
    }
  }

  public InputTable table() {
    return table;
  }

  /** Where the wanted columns stand in the table. */
  public int[] columns() {
    return columns;
  }

  public CellCleaner cleaner() {
    return cleaner;
  }

  public ReaderFaults faults() {
    return new ReaderFaults(request.path());
  }

  /** The format, and all that was detected or said of it. */
  public Map<String, String> detected() {
    Map<String, String> detected = new LinkedHashMap<>(table.format());
    if (!table.isTyped()) {
      detected.put("decimal", cleaner.numbers() == NumberStyle.COMMA ? "comma" : "point");
    }
    return detected;
  }

  /** The wanted columns; see {@link InputTable#batches}. */
  public Partitions<CellBatch> batches() {
    return table.batches(columns).map(cleaner::clean);
  }

  /** The value labels of a wanted column, by their codes. */
  public Map<String, String> labels(int index) {
    return cleaner.columns().get(index).labels();
  }

  /** The declared order of a wanted column's categories, spelt as its clean cells are. */
  public List<String> levels(int index) {
    return table.levels(columns[index]).stream()
        .map(level -> Normalizer.normalize(Cells.trim(level), Normalizer.Form.NFC))
        .toList();
  }

  /** All that was skipped or reinterpreted. */
  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(fileNotes);
    warnings.addAll(request.unused(table.format()));
    warnings.addAll(table.notes(columns));
    cleaner.columns().stream()
        .filter(column -> column.percent() == ColumnMeaning.Percent.ALL)
        .forEach(column -> warnings.add(inPercent(column.wanted().name())));
    warnings.addAll(censoringWarnings());
    return warnings.stream().distinct().toList();
  }

  public static Problem inPercent(String column) {
    return Problem.warning(
        "percentages", Wording.quote(column) + " is in percent: 12.5% is read as 12.5.");
  }

  /** The rows that {@code --where} leaves out, at the cost of a pass if there is that flag. */
  public long countFiltered() {
    return request.filter() == null
        ? 0
        : batches().map(batch -> (long) batch.filtered().cardinality()).collect().stream()
            .mapToLong(Long::longValue)
            .sum();
  }

  public boolean isFiltered() {
    return request.filter() != null;
  }

  /** What to do when no row has all its values. */
  public String remedyForGaps() {
    return table.columnNames().stream()
            .anyMatch(name -> name.matches("redcap_(repeat_instrument|event_name)"))
        ? "REDCap exports repeating forms and events on rows of their own: join those to their"
            + " records first, so that one row has all the values."
        : "Use columns that are filled in.";
  }

  /** What {@code --censored} did, at the cost of a pass; nothing without that flag. */
  private List<Problem> censoringWarnings() {
    if (request.censored() == InputRequest.Censored.REFUSE) {
      return List.of();
    }
    CellCleaner own = cleaner;
    List<long[]> counts =
        table.batches(columns).reduce((partition, batches) -> own.countCensored(batches)).collect();
    String fate =
        switch (request.censored()) {
          case DROP -> "as missing";
          case HALF -> "at half the lower limit, or at the upper one";
          default -> "at their limit";
        };
    List<Problem> warnings = new ArrayList<>();
    for (int j : wanted.valueIndices()) {
      long count = counts.stream().mapToLong(each -> each[j]).sum();
      if (count > 0) {
        String values = Wording.count(count, "censored value");
        String name = Wording.quote(wanted.names().get(j));
        warnings.add(
            Problem.warning(
                "censored_values", "took " + values + " of " + name + " " + fate + "."));
      }
    }
    return warnings;
  }

  /** Reads the table again, to give a malformed row's error its place. */
  public InputException locate(MalformedRowException met) {
    List<ReadRows> ends =
        table
            .batches(IntStream.range(0, table.columnNames().size()).toArray())
            .reduce((partition, batches) -> readable(batches))
            .collect();
    RowNumbers numbers = RowNumbers.of(table, ends.stream().mapToLong(ReadRows::rows).toArray(), 1);
    return new InputException(
        "malformed_row",
        IntStream.range(0, ends.size())
            .filter(p -> !ends.get(p).fault.isEmpty())
            .mapToObj(
                p ->
                    numbers.describe(numbers.position(p, ends.get(p).rows))
                        + " "
                        + ends.get(p).fault)
            .findFirst()
            .orElse("a row " + met.getMessage()));
  }

  private static ReadRows readable(Iterator<CellBatch> batches) {
    long rows = 0;
    try {
      while (batches.hasNext()) {
        rows += batches.next().size();
      }
      return new ReadRows(rows, "");
    } catch (MalformedRowException e) {
      return new ReadRows(rows, String.valueOf(e.getMessage()));
    }
  }
}
