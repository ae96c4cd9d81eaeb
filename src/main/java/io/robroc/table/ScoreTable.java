package io.robroc.table;

import io.robroc.analysis.Scorer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table that {@code score} writes: the input's columns, and then these. */
public final class ScoreTable {
  public static final String NAME = "scores";

  private ScoreTable() {}

  /** The input's names in the table, changed only where one is taken or empty. */
  public static List<String> inputNames(List<String> names) {
    ColumnNames taken = ColumnNames.ofScores();
    return IntStream.range(0, names.size())
        .mapToObj(
            j ->
                taken
                    .admit(
                        new Field(
                            names.get(j).isEmpty() ? "column_" + (j + 1) : names.get(j),
                            Field.Type.TEXT))
                    .name())
        .toList();
  }

  /** Those, and then the names of its own columns. */
  public static List<String> allNames(List<String> input) {
    return Stream.concat(
            inputNames(input).stream(), after(input).fields().stream().map(Field::name))
        .toList();
  }

  public static Table<Scorer.Result> after(List<String> input) {
    return new Table<Scorer.Result>(NAME, "row of the input")
        .after(inputNames(input))
        .number(
            "z",
            "The standardised residual against the healthy fit; high means towards disease",
            scored(Scorer.Score::z))
        .number(
            "placement",
            "The share of the healthy, at these covariates, who lie further towards disease",
            scored(Scorer.Score::placement))
        .number(
            "threshold",
            "The threshold for `--fpf` at these covariates",
            scored(Scorer.Score::threshold))
        .flag("positive", "Whether the marker passes it", scored(Scorer.Score::positive))
        .number(
            "auc",
            "At these covariates; null if the diseased lacked one of the levels",
            scored(Scorer.Score::auc))
        .flag(
            "extrapolated",
            "A covariate lies outside the range of either group",
            scored(Scorer.Score::extrapolated))
        .text(
            "problem",
            "Why there is no score: a code, and what it concerns",
            row -> row instanceof Scorer.Unscored unscored ? unscored.text() : null);
  }

  private static Column.Value<Scorer.Result> scored(Column.Value<Scorer.Score> value) {
    return row -> row instanceof Scorer.Score score ? value.of(score) : null;
  }
}
