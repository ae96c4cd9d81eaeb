package io.robroc.table;

import io.robroc.estimator.Estimator;
import io.robroc.settings.Wording;
import io.robroc.simulation.EstimatorSummary;
import io.robroc.simulation.FunctionalBoxplot;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Scores.Measure;
import io.robroc.simulation.Sweep;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The tables of {@code simulate}. Each starts with the columns that tell scenarios apart. */
public record SweepTables(
    Table<Row<EstimatorSummary>> summary,
    Table<Row<Replication>> replications,
    Table<Row<SurfacePoint>> surfaces,
    Table<Row<BoxPoint>> boxplots) {
  private static final List<Measure> FIRST = List.of(Measure.MSE, Measure.KS);
  private static final List<Measure> FURTHER =
      Stream.of(Measure.values()).filter(measure -> !FIRST.contains(measure)).toList();
  private static final String BOX = "The envelope of the deepest half of the AUC curves";
  private static final String WHISKERS = "That of the curves that are not outlying";

  /** What one estimator gave in one scenario, by its index. */
  public record Row<V>(int scenario, Estimator estimator, V value) {}

  /** A replication, by its number and by its place in some scores. */
  public record Replication(int number, Scores scores, int slot) {}

  /** The true curve at an x and a fraction, and how the estimates lie about it. */
  public record SurfacePoint(double x, double fpf, double truth, double mean, double rmse) {}

  /** A boxplot at the x with the index i. */
  public record BoxPoint(double x, double truth, FunctionalBoxplot plot, int i) {}

  public SweepTables(Sweep sweep) {
    this(summary(sweep), replications(sweep), surfaces(sweep), boxplots(sweep));
  }

  public List<Table<?>> all() {
    return List.of(summary, replications, surfaces, boxplots);
  }

  private static Table<Row<EstimatorSummary>> summary(Sweep sweep) {
    Table<Row<EstimatorSummary>> table = start(sweep, "summary", "scenario and estimator");
    Consumer<Measure> addMean =
        measure -> {
          String name = Wording.label(measure);
          table.number(name, "Its mean over the replications", row -> row.value.mean(measure));
          table.number(
              name + "_se", "Its Monte Carlo error", row -> row.value.standardError(measure));
        };
    table.count("replications", "Those that were run", row -> sweep.replications());
    table.count("failures", "Those without a fit, which are left out", row -> row.value.failures());
    FIRST.forEach(addMean);
    table.number("ks_median", "The median of `ks`", row -> row.value.ks().median());
    table.number("ks_mad", "Its MAD, times 1.4826", row -> row.value.ks().mad());
    FURTHER.forEach(addMean);
    return table;
  }

  private static Table<Row<Replication>> replications(Sweep sweep) {
    Table<Row<Replication>> table =
        start(sweep, "replications", "scenario, estimator and replication");
    Consumer<Measure> add =
        measure ->
            table.number(
                Wording.label(measure),
                measure.meaning(),
                row -> row.value.scores.columns()[Scores.column(measure)][row.value.slot]);
    table.count("replication", "From 1", row -> row.value.number);
    FIRST.forEach(add);
    table.add(Field.Type.DOUBLES, "auc", "At each x", row -> row.value.scores.aucs(row.value.slot));
    table.text("problem", "Why it failed", row -> row.value.scores.problem(row.value.slot));
    FURTHER.forEach(add);
    return table;
  }

  private static Table<Row<SurfacePoint>> surfaces(Sweep sweep) {
    Table<Row<SurfacePoint>> table = start(sweep, "surfaces", "scenario, estimator, x and `fpf`");
    table.number("x", "The covariate", row -> row.value.x);
    table.number("fpf", "The false positive fraction", row -> row.value.fpf);
    table.number("tpf_true", "The true sensitivity", row -> row.value.truth);
    table.number("tpf_mean", "The mean of its estimates", row -> row.value.mean);
    table.number("tpf_rmse", "Their root mean squared error", row -> row.value.rmse);
    return table;
  }

  private static Table<Row<BoxPoint>> boxplots(Sweep sweep) {
    Table<Row<BoxPoint>> table = start(sweep, "auc_boxplots", "scenario, estimator and x");
    table.number("x", "The covariate", row -> row.value.x);
    table.number("auc_true", "The true AUC", row -> row.value.truth);
    table.number("median", "The deepest AUC curve", row -> row.value.plot.median()[row.value.i]);
    table.number("box_lower", BOX, row -> row.value.plot.box().lower()[row.value.i]);
    table.number("box_upper", BOX, row -> row.value.plot.box().upper()[row.value.i]);
    table.number("whisker_lower", WHISKERS, row -> row.value.plot.whiskers().lower()[row.value.i]);
    table.number("whisker_upper", WHISKERS, row -> row.value.plot.whiskers().upper()[row.value.i]);
    table.count("outlying_curves", "Their number", row -> row.value.plot.outlying().cardinality());
    return table;
  }

  private static <V> Table<Row<V>> start(Sweep sweep, String name, String oneRowForEach) {
    Table<Row<V>> table = new Table<>(name, oneRowForEach);
    for (Map.Entry<String, List<Optional<Serializable>>> column : sweep.columns().entrySet()) {
      List<Optional<Serializable>> cells = column.getValue();
      Field field = new Field(column.getKey(), type(cells));
      table.input(List.of(field), j -> row -> cells.get(row.scenario).orElse(null));
    }
    table.text("estimator", "Its name", row -> row.estimator.name());
    return table;
  }

  private static Field.Type type(List<Optional<Serializable>> cells) {
    Serializable example = cells.stream().flatMap(Optional::stream).findFirst().orElse(0L);
    if (example instanceof String) {
      return Field.Type.TEXT;
    }
    return example instanceof Long ? Field.Type.LONG : Field.Type.DOUBLE;
  }
}
