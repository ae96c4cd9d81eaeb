package io.robroc.cli;

import io.robroc.settings.Wording;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of text, aligned to the right, each under a heading that it may share with others. */
final class TextTable {
  private final List<List<String>> columns = new ArrayList<>();

  /** A column whose group is that of the one before stands under the same heading. */
  void add(String group, String title, Stream<String> cells) {
    columns.add(Stream.concat(Stream.of(group, title), cells).map(Wording::printable).toList());
  }

  /** Adds a column for each title, from each row's list of cells. */
  <R> void addAll(
      String group, List<String> titles, List<R> rows, Function<R, List<String>> cells) {
    IntStream.range(0, titles.size())
        .forEach(j -> add(group, titles.get(j), rows.stream().map(row -> cells.apply(row).get(j))));
  }

  void print(PrintWriter out) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(columns.get(0).size()).toList();
    String group = "";
    for (List<String> column : columns) {
      if (!column.get(0).equals(group)) {
        group = column.get(0);
        int start = lines.stream().mapToInt(StringBuilder::length).max().orElse(0);
        lines.forEach(line -> line.append(" ".repeat(start - line.length() + (start > 0 ? 2 : 0))));
        lines.get(0).append("  ").append(group);
      }
      int width = column.stream().skip(1).mapToInt(String::length).max().orElse(0);
      for (int i = 1; i < lines.size(); i++) {
        lines.get(i).append(" ".repeat(2 + width - column.get(i).length())).append(column.get(i));
      }
    }
    lines.forEach(line -> out.println(line.toString().stripTrailing()));
  }
}
