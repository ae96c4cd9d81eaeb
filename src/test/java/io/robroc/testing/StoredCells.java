package io.robroc.testing;

import io.robroc.io.input.Input;
import io.robroc.io.input.InputRequest;
import io.robroc.io.input.InputTable;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.Cells;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads every cell of an input as it is stored, as text. */
public final class StoredCells {
  private StoredCells() {}

  /** The header, and then the rows. The named column shows where the header is. */
  public static List<List<String>> of(Path file, String column) {
    InputTable table =
        Input.open(
                new SendingEngine(),
                InputRequest.read(Settings.ofFlags(Map.of("input", file.toString()))),
                new WantedColumns(
                    List.of(
                        new WantedColumns.Wanted(column, WantedColumns.Use.MARKER, "the test"))))
            .table();
    List<List<String>> rows = new ArrayList<>(List.of(table.columnNames()));
    table
        .batches(IntStream.range(0, table.columnNames().size()).toArray())
        .map(StoredCells::rows)
        .collect()
        .forEach(rows::addAll);
    return rows;
  }

  private static List<List<String>> rows(CellBatch batch) {
    List<CellColumn.Coded> columns = batch.columns().stream().map(CellColumn::coded).toList();
    return IntStream.range(0, batch.size())
        .mapToObj(i -> columns.stream().map(column -> text(column.cell(i))).toList())
        .toList();
  }

  public static String text(Object cell) {
    return cell == null ? "" : Cells.text(cell);
  }
}
