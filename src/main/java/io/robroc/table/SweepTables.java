package io.robroc.table;

import io.robroc.estimator.Estimator;
import io.robroc.settings.Wording;
import io.robroc.simulation.EstimatorSummary;
import io.robroc.simulation.FunctionalBoxplot;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The tables that {@code simulate} writes. Each starts with the columns that tell scenarios apart.
 */
public final class SweepTables {
  private static final List<Scores.Measure> FIRST = List.of(Scores.Measure.MSE, Scores.Measure.KS);
  private static final String BOX = "The envelope of the deepest half of the AUC curves";
  private static final String WHISKERS = "That of the curves that are not outlying";

  private final Map<String, List<Optional<Serializable>>> scenarios;
  private final Table<Row<EstimatorSummary>> summary;
  private final Table<Row<Replication>> replications;
  private final Table<Row<SurfacePoint>> surfaces;
  private final Table<Row<BoxPoint>> boxplots;

  /** What one estimator gave in one scenario, by its index. */
  public record Row<V>(int scenario, Estimator estimator, V value) {}

  /** A replication, by its number and by its place in some scores. */
  public record Replication(int number, Scores scores, int slot) {}

  /** The true curve at an x and a fraction, and how the estimates lie about it. */
  public record SurfacePoint(double x, double fpf, double truth, double mean, double rmse) {}

  /** A boxplot at the x with this index. */
  public record BoxPoint(double x, double truth, FunctionalBoxplot plot, int index) {}

  public SweepTables(Sweep sweep) {
    scenarios = sweep.columns();
    List<Scores.Measure> further =
        Stream.of(Scores.Measure.values()).filter(measure -> !FIRST.contains(measure)).toList();
    summary =
        this.<EstimatorSummary>table("summary", "scenario and estimator")
            .count("replications", "Those that were run", row -> sweep.replications())
            .count(
                "failures",
                "Those that gave no fit, and that the means leave out",
                row -> row.value.failures());
    FIRST.forEach(this::addMean);
    summary
        .number("ks_median", "The median of `ks`", row -> row.value.ks().median())
        .number("ks_mad", "Its MAD, times 1.4826", row -> row.value.ks().mad());
    further.forEach(this::addMean);

    replications =
        this.<Replication>table("replications", "scenario, estimator and replication")
            .count("replication", "From 1", row -> row.value.number);
    FIRST.forEach(this::addMeasure);
    replications
        .add(
            Field.Type.DOUBLES,
            "auc",
            "A list, with the AUC at each x",
            row -> row.value.scores.aucs(row.value.slot).orElse(null))
        .text(
            "problem",
            "Why it failed",
            row ->
                Optional.of(row.value.scores.problems()[row.value.slot])
                    .filter(text -> !text.isEmpty())
                    .orElse(null));
    further.forEach(this::addMeasure);

    surfaces =
        this.<SurfacePoint>table("surfaces", "scenario, estimator, x and false positive fraction")
            .number("x", "The covariate", row -> row.value.x)
            .number("fpf", "The false positive fraction", row -> row.value.fpf)
            .number("tpf_true", "The true sensitivity", row -> row.value.truth)
            .number("tpf_mean", "The mean of its estimates", row -> row.value.mean)
            .number("tpf_rmse", "Their root mean squared error", row -> row.value.rmse);

    boxplots =
        this.<BoxPoint>table("auc_boxplots", "scenario, estimator and x")
            .number("x", "The covariate", row -> row.value.x)
            .number("auc_true", "The true AUC", row -> row.value.truth)
            .number(
                "median", "The deepest AUC curve", row -> row.value.plot.median()[row.value.index])
            .number("box_lower", BOX, row -> row.value.plot.box().lower()[row.value.index])
            .number("box_upper", BOX, row -> row.value.plot.box().upper()[row.value.index])
            .number(
                "whisker_lower",
                WHISKERS,
                row -> row.value.plot.whiskers().lower()[row.value.index])
            .number(
                "whisker_upper",
                WHISKERS,
                row -> row.value.plot.whiskers().upper()[row.value.index])
            .count(
                "outlying_curves",
                "Those that leave the box by more than 1.5 times its width",
                row -> row.value.plot.outlying().cardinality());
  }

  public Table<Row<EstimatorSummary>> summary() {
    return summary;
  }

  public Table<Row<Replication>> replications() {
    return replications;
  }

  public Table<Row<SurfacePoint>> surfaces() {
    return surfaces;
  }

  public Table<Row<BoxPoint>> boxplots() {
    return boxplots;
  }

  public List<Table<?>> all() {
    return List.of(summary, replications, surfaces, boxplots);
  }

  private void addMean(Scores.Measure measure) {
    summary
        .number(
            Wording.label(measure),
            "Its mean over the replications",
            row -> row.value.mean(measure))
        .number(
            Wording.label(measure) + "_se",
            "The standard error of that",
            row -> row.value.standardError(measure));
  }

  private void addMeasure(Scores.Measure measure) {
    replications.number(
        Wording.label(measure),
        measure.meaning(),
        row -> row.value.scores.columns()[Scores.column(measure)][row.value.slot]);
  }

  private <V> Table<Row<V>> table(String name, String oneRowForEach) {
    List<List<Optional<Serializable>>> cells = List.copyOf(scenarios.values());
    return new Table<Row<V>>(name, oneRowForEach)
        .input(
            scenarios.entrySet().stream()
                .map(column -> new Field(column.getKey(), type(column.getValue())))
                .toList(),
            j -> row -> cells.get(j).get(row.scenario).orElse(null))
        .text("estimator", "Its name", row -> row.estimator.name());
  }

  private static Field.Type type(List<Optional<Serializable>> cells) {
    Serializable example = cells.stream().flatMap(Optional::stream).findFirst().orElse(0L);
    if (example instanceof String) {
      return Field.Type.TEXT;
    }
    return example instanceof Long ? Field.Type.LONG : Field.Type.DOUBLE;
  }
}
