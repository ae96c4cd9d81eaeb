package io.robroc.markers;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Panel;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.formula.Covariate;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.Bounds;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A panel from some rows, and the same with only the markers of its base.
 *
 * @param missing how many of the rows lack each marker
 */
record PanelFit(Panel full, Panel base, long[] missing, List<Problem> warnings)
    implements Serializable {
  /** Only with {@code judged} does it look for what makes a marker's fit doubtful. */
  static PanelFit of(
      Combination asked, List<Covariate> covariates, ByGroup<Block> groups, boolean judged) {
    int width = asked.markers().size();
    List<Panel.Member> members = new ArrayList<>();
    ByGroup<double[][]> cells = ByGroup.of(group -> new double[width][]);
    long[] missing = new long[width];
    SummedProblems warnings = new SummedProblems();
    for (int j = 0; j < width; j++) {
      int marker = j;
      ByGroup<Block> own = groups.map(rows -> Panel.ofMarker(rows, covariates.size(), marker));
      ByGroup<Rows> present =
          own.map(rows -> Rows.of(rows.filter(row -> !Double.isNaN(rows.response()[row]))));
      Analysis analysis = asked.markers().get(j);
      CohortModel model = fit(analysis, covariates, present);
      if (judged) {
        model
            .warnings(analysis, Procedure.ofMarker(0, present))
            .forEach(warning -> warnings.add(analysis.formula().marker(), warning));
      }
      for (Group group : Group.values()) {
        cells.get(group)[j] = keptCells(model, group, own.get(group));
        missing[j] += own.get(group).size() - present.get(group).count();
      }
      DoubleSummaryStatistics range =
          cells.both().stream()
              .flatMapToDouble(all -> Arrays.stream(all[marker]))
              .filter(Double::isFinite)
              .summaryStatistics();
      members.add(new Panel.Member(model, new Bounds(range.getMin(), range.getMax()), 0));
    }
    PanelWeights weights = PanelWeights.of(groups, cells);
    Function<int[], Panel> of =
        used -> {
          double[] solved = weights.of(used);
          return new Panel(
              IntStream.range(0, width).mapToObj(j -> members.get(j).with(solved[j])).toList());
        };
    return new PanelFit(
        of.apply(IntStream.range(0, width).toArray()),
        of.apply(asked.base().stream().toArray()),
        missing,
        warnings.warnings(Problem::message));
  }

  private static CohortModel fit(
      Analysis analysis, List<Covariate> covariates, ByGroup<Rows> rows) {
    try {
      return new Procedure(List.of(analysis))
          .fit(covariates, rows, analysis.seed(), Tasks.HERE)
          .model();
    } catch (InputException e) {
      String name = Wording.quote(analysis.formula().marker());
      String message = e.problem().message();
      throw new InputException(
          e.problem().code(), message.startsWith(name) ? message : "for " + name + ", " + message);
    }
  }

  /** The residuals against the healthy, with NaN where the group's own cut-off rejects the cell. */
  private static double[] keptCells(CohortModel model, Group group, Block rows) {
    double[] sizes = Panel.standardised(model, rows);
    double[] kept = model.kept(model.estimators().get(0), group, rows);
    Arrays.setAll(sizes, row -> kept[row] > 0 ? sizes[row] : Double.NaN);
    if (Arrays.stream(sizes).allMatch(Double::isNaN)) {
      throw AdjustedArea.undefined();
    }
    return sizes;
  }
}
