package io.robroc.intake;

import io.robroc.io.Partitions;
import io.robroc.io.input.cells.CellBatch;
import io.robroc.io.input.cells.CellColumn;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.io.input.cells.WantedColumns.Wanted;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads a table with a column for each marker as one with a test on each row, so that each marker
 * is a cohort. The stacked columns start with the value, and end with the marker's name.
 *
 * @param markers their columns; none for a table that is read as it is
 */
public record Stacking(List<String> markers) implements Serializable {
  static final Stacking NONE = new Stacking(List.of());

  /** The rows that each row of the input becomes. */
  public int stride() {
    return Math.max(1, markers.size());
  }

  /** The input's columns. Those that the markers share keep their places. */
  WantedColumns unstacked(WantedColumns stacked) {
    if (markers.isEmpty()) {
      return stacked;
    }
    List<Wanted> columns =
        markers.stream()
            .map(name -> new Wanted(name, Use.MARKER, "--markers"))
            .collect(Collectors.toCollection(ArrayList::new));
    columns.addAll(1, stacked.columns().subList(1, stacked.columns().size() - 1));
    return new WantedColumns(columns);
  }

  Partitions<CellBatch> apply(Partitions<CellBatch> batches, WantedColumns stacked) {
    int shared = stacked.columns().size() - 2;
    return markers.isEmpty() ? batches : batches.map(batch -> stack(batch, shared));
  }

  private CellBatch stack(CellBatch wide, int shared) {
    int width = markers.size();
    int size = wide.size() * width;
    List<CellColumn> columns = new ArrayList<>();
    columns.add(
        values(
            IntStream.range(0, width)
                .mapToObj(k -> wide.column(k == 0 ? 0 : shared + k))
                .toList()));
    for (int j = 1; j <= shared; j++) {
      CellColumn.Coded own = wide.column(j).coded();
      int[] codes = new int[size];
      IntStream.range(0, wide.size())
          .forEach(row -> Arrays.fill(codes, row * width, (row + 1) * width, own.codes()[row]));
      columns.add(new CellColumn.Coded(codes, own.cells()));
    }
    int[] names = new int[size];
    Arrays.setAll(names, row -> row % width);
    columns.add(new CellColumn.Coded(names, markers.toArray()));
    BitSet filtered = new BitSet();
    wide.filtered().stream().forEach(row -> filtered.set(row * width, (row + 1) * width));
    return new CellBatch(columns, filtered);
  }

  /** As numbers, unless a cell is something more than that. */
  private static CellColumn values(List<CellColumn> markers) {
    int width = markers.size();
    double[] numbers = new double[width * markers.get(0).size()];
    boolean plain = true;
    for (int k = 0; k < width; k++) {
      CellColumn column = markers.get(k);
      double[] own = column.numbers();
      for (int row = 0; row < own.length; row++) {
        numbers[row * width + k] = own[row];
        Object cell = column instanceof CellColumn.Coded coded ? coded.cell(row) : null;
        plain &=
            cell == null
                || ((cell instanceof String || cell instanceof Number) && !Double.isNaN(own[row]));
      }
    }
    if (plain) {
      return new CellColumn.Doubles(numbers);
    }
    List<CellColumn.Coded> cells = markers.stream().map(CellColumn::coded).toList();
    return CellColumn.Coded.of(numbers.length, row -> cells.get(row % width).cell(row / width));
  }
}
