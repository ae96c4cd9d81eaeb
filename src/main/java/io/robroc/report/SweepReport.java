package io.robroc.report;

import io.robroc.settings.Wording;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The report of {@code simulate}. */
public final class SweepReport {
  private SweepReport() {}

  public static Page page(
      Sweep sweep, List<ScenarioCharts> charts, List<String> warnings, Page.Provenance provenance) {
    int count = sweep.scenarios().size();
    List<String> paragraphs =
        new ArrayList<>(
            List.of(
                String.format(
                    "The sweep has %s, each with %s. Each estimated ROC surface is set against the"
                        + " true one: MSE is its mean squared error, and KS its largest error.",
                    Wording.count(count, "scenario"),
                    Wording.count(sweep.replications(), "replication")),
                "Surfaces are drawn on a coarser grid than they were scored on."));
    if (count > ScenarioCharts.DETAILED) {
      paragraphs.add(
          String.format(
              "The summary shows the first %s scenarios, and the curves are those of the first %s."
                  + " The tables have them all.",
              Math.min(count, ScenarioCharts.LISTED), ScenarioCharts.DETAILED));
    }
    Map<String, List<Optional<Serializable>>> columns = sweep.columns();
    Map<String, Object> figures = ChartData.object("columns", List.copyOf(columns.keySet()));
    figures.put("measures", Stream.of(Scores.Measure.values()).map(SweepReport::describe).toList());
    figures.put(
        "scenarios",
        charts.stream().limit(ScenarioCharts.LISTED).map(one -> one.data(columns)).toList());
    return new Page("sweep", "Simulation study", paragraphs, warnings, "", figures, provenance);
  }

  private static Map<String, Object> describe(Scores.Measure measure) {
    String key = Wording.label(measure);
    String title =
        key.replace('_', ' ').replace("mse", "MSE").replace("ks", "KS").replace("auc", "AUC");
    return ChartData.object("key", key, "title", title, "digits", key.equals("mse") ? 4 : 3);
  }
}
