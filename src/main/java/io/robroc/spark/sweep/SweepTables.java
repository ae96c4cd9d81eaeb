package io.robroc.spark.sweep;

import io.robroc.io.output.Column;
import io.robroc.io.output.Table;
import io.robroc.settings.Wording;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the tables that {@code simulate} writes.
 *
 * @param keys each scenario's cells, with which its rows start
 */
record SweepTables(
    List<@Nullable Object[]> keys,
    Table summary,
    Table replications,
    Table surfaces,
    Table boxplots)
    implements Serializable {
  /** The measures after the MSE and the KS distance. */
  static final List<Scores.Measure> FURTHER = Stream.of(Scores.Measure.values()).skip(2).toList();

  static SweepTables of(Sweep sweep) {
    Map<String, List<Optional<Serializable>>> values = sweep.columns();
    List<Column> lead = new ArrayList<>();
    values.forEach(
        (name, cells) ->
            lead.add(
                column(name, cells.stream().flatMap(Optional::stream).findFirst().orElse(0L))));
    lead.add(Column.text("estimator"));
    return new SweepTables(
        IntStream.range(0, sweep.scenarios().size())
            .<@Nullable Object[]>mapToObj(
                i -> values.values().stream().map(cells -> cells.get(i).orElse(null)).toArray())
            .toList(),
        Table.of(
            "summary",
            lead,
            List.of(Column.count("replications"), Column.count("failures")),
            Column.numbers("mse", "mse_se", "ks", "ks_se", "ks_median", "ks_mad"),
            FURTHER.stream()
                .map(Wording::label)
                .flatMap(name -> Column.numbers(name, name + "_se").stream())
                .toList()),
        Table.of(
            "replications",
            lead,
            List.of(Column.count("replication")),
            Column.numbers("mse", "ks"),
            List.of(new Column("auc", Column.Type.DOUBLES), Column.text("problem")),
            FURTHER.stream().map(Wording::label).map(Column::number).toList()),
        Table.of("surfaces", lead, Column.numbers("x", "fpf", "tpf_true", "tpf_mean", "tpf_rmse")),
        Table.of(
            "auc_boxplots",
            lead,
            Column.numbers(
                "x",
                "auc_true",
                "median",
                "box_lower",
                "box_upper",
                "whisker_lower",
                "whisker_upper"),
            List.of(Column.count("outlying_curves"))));
  }

  List<Table> all() {
    return List.of(summary, replications, surfaces, boxplots);
  }

  private static Column column(String name, Serializable example) {
    if (example instanceof String) {
      return Column.text(name);
    }
    return example instanceof Long ? Column.count(name) : Column.number(name);
  }
}
