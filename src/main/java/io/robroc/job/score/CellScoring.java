package io.robroc.job.score;

import io.robroc.analysis.Scorer;
import io.robroc.io.Cursor;
import io.robroc.io.Partitions;
import io.robroc.io.input.CellCleaner;
import io.robroc.io.input.Input;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.NeedsSpark;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.output.Part;
import io.robroc.io.output.ResultFolder;
import io.robroc.io.output.Workspace;
import io.robroc.table.Field;
import io.robroc.table.ScoreTable;
import io.robroc.table.Table;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores a table whose cells are all numbers or text, and needs no engine's help to write it. */
public final class CellScoring implements TableScoring {
  /** Each window of rows loads the shelves of a large model once. */
  private static final int WINDOW = 1 << 18;

  private record Done(List<Part> parts, ScoreCounts counts) implements Serializable {}

  /** A row's own cells, and its result. */
  private record Scored(@Nullable Object[] cells, Scorer.Result result) {}

  @Override
  public ScoreCounts write(Input input, Scorers scorers, ResultFolder folder) {
    List<Field> fields = fields(input);
    Workspace workspace = folder.workspace();
    List<Done> all =
        scored(input, scorers)
            .reduce(
                (partition, rows) -> {
                  Table<Scored> table = table(fields, scorers);
                  ScoreCounts counts = new ScoreCounts();
                  Workspace.Writing writing =
                      writer -> {
                        if (partition == 0) {
                          writer.touch(table);
                        }
                        rows.forEachRemaining(
                            row -> {
                              writer.write(table, row);
                              counts.add(row.result);
                            });
                      };
                  return new Done(workspace.write(writing), counts);
                })
            .collect();
    ScoreCounts counts = new ScoreCounts();
    for (Done done : all) {
      folder.add(done.parts);
      counts.merge(done.counts);
    }
    return counts;
  }

  @Override
  public Partitions<@Nullable Object[]> plainRows(Input input, Scorers scorers) {
    List<Field> fields = fields(input);
    return scored(input, scorers)
        .transform(
            (partition, rows) -> {
              Table<Scored> table = table(fields, scorers);
              return Partitions.flatMap(rows, row -> Collections.singletonList(table.cells(row)));
            });
  }

  @Override
  public void requireFree(String table, boolean overwrite) {
    throw NeedsSpark.because("a catalog's table");
  }

  @Override
  public void writeTable(
      Input input, Scorers scorers, String table, Function<ScoreCounts, String> check) {
    requireFree(table, false);
  }

  private static List<Field> fields(Input input) {
    InputTable table = input.table().withEveryType();
    return IntStream.range(0, table.columnNames().size())
        .mapToObj(j -> new Field(table.columnNames().get(j), table.type(j)))
        .toList();
  }

  private static Table<Scored> table(List<Field> input, Scorers scorers) {
    List<String> names = input.stream().map(Field::name).toList();
    List<String> written = ScoreTable.inputNames(names);
    Table<Scored> table = new Table<>(ScoreTable.NAME, "");
    table.input(
        IntStream.range(0, input.size())
            .mapToObj(j -> new Field(written.get(j), input.get(j).type()))
            .toList(),
        j -> row -> Cells.as(input.get(j).type(), row.cells[j]));
    scorers
        .table(names)
        .columns()
        .forEach(
            own ->
                table.add(
                    own.field().type(),
                    own.field().name(),
                    own.meaning(),
                    row -> own.value().of(row.result)));
    return table;
  }

  private static Partitions<Scored> scored(Input input, Scorers scorers) {
    int[] wanted = input.columns();
    CellCleaner cleaner = input.cleaner();
    return input
        .table()
        .batches(IntStream.range(0, input.table().columnNames().size()).toArray())
        .transform(
            (partition, batches) -> {
              Deque<CellBatch> waiting = new ArrayDeque<>();
              Cursor<CellBatch> clean =
                  () -> {
                    if (!batches.hasNext()) {
                      return null;
                    }
                    CellBatch stored = batches.next();
                    CellBatch own =
                        cleaner.clean(
                            new CellBatch(Arrays.stream(wanted).mapToObj(stored::column).toList()));
                    waiting.add(new CellBatch(stored.columns(), own.filtered()));
                    return own;
                  };
              Cursor<Scorer.Result[]> results =
                  new RowScorer(scorers).score(clean, scorers.model().isShelved() ? WINDOW : 1);
              return Partitions.flatMap(results.iterator(), each -> rows(waiting.remove(), each));
            });
  }

  private static List<Scored> rows(CellBatch batch, Scorer.Result[] results) {
    List<CellColumn.Coded> columns = batch.columns().stream().map(CellColumn::coded).toList();
    return IntStream.range(0, batch.size())
        .filter(row -> !batch.filtered().get(row))
        .mapToObj(
            row ->
                new Scored(
                    columns.stream().map(column -> column.cell(row)).toArray(), results[row]))
        .toList();
  }
}
