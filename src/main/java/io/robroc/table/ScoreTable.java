package io.robroc.table;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.Scorer;
import io.robroc.analysis.Scorer.Score;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table that {@code score} writes: the input's columns, and then these. */
public final class ScoreTable extends Table<Scorer.Result> {
  public static final String NAME = "scores";

  /** What a model is of, which decides the columns. */
  public enum Kind {
    MARKER,
    LIMITS,
    PANEL;

    public static Kind of(Analysis analysis) {
      return analysis.isReference() ? LIMITS : analysis.panel().isEmpty() ? MARKER : PANEL;
    }
  }

  public ScoreTable(List<String> input, Kind kind) {
    super(NAME, "row of the input");
    after(inputNames(input));
    if (kind == Kind.PANEL) {
      number("score", "The combined markers; only with a model of `combine`", of(Score::marker));
    }
    if (kind == Kind.LIMITS) {
      String limits = "Those at these covariates; null on a side that `--centiles` leaves open";
      number("z", "The residual against the fit, in scales", flagged(Scorer.Flagged::z));
      number(
          "centile",
          "The percentage of like healthy who lie below the marker",
          flagged(Scorer.Flagged::centile));
      number("limit_low", limits, flagged(Scorer.Flagged::low));
      number("limit_high", limits, flagged(Scorer.Flagged::high));
      text(
          "flag",
          "`low`, `within` or `high`. A marker at a limit is within",
          flagged(row -> Wording.label(row.side())));
      flag(
          "extrapolated",
          "A covariate lies outside the range of the fit",
          flagged(Scorer.Flagged::extrapolated));
    } else {
      number("z", "The residual against the healthy fit; high is towards disease", of(Score::z));
      number(
          "placement", "The share of like healthy further towards disease", of(Score::placement));
      number("threshold", "The threshold for `--fpf` at these covariates", of(Score::threshold));
      flag("positive", "Whether the marker passes it", of(Score::positive));
      number("auc", "At these covariates; null if the diseased lacked a level", of(Score::auc));
      flag("extrapolated", "A covariate lies outside a group's range", of(Score::extrapolated));
    }
    text(
        "problem",
        "Why there is no score: a code, and what it concerns",
        row -> row instanceof Scorer.Unscored unscored ? unscored.text() : null);
  }

  /** The input's names in the table, changed only where one is taken or empty. */
  public static List<String> inputNames(List<String> names) {
    ColumnNames taken = ColumnNames.ofScores();
    return IntStream.range(0, names.size())
        .mapToObj(j -> names.get(j).isEmpty() ? "column_" + (j + 1) : names.get(j))
        .map(name -> taken.admit(new Field(name, Field.Type.TEXT)).name())
        .toList();
  }

  /** Those, and then the names of its own columns. */
  public List<String> namesAfter(List<String> input) {
    return Stream.concat(inputNames(input).stream(), fields().stream().map(Field::name)).toList();
  }

  private static Column.Value<Scorer.Result> flagged(Column.Value<Scorer.Flagged> value) {
    return row -> row instanceof Scorer.Flagged own ? value.of(own) : null;
  }

  private static Column.Value<Scorer.Result> of(Column.Value<Score> value) {
    return row -> row instanceof Score score ? value.of(score) : null;
  }
}
