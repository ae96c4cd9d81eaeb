package io.robroc.markers;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.Panel;
import io.robroc.analysis.ValueCheck;
import io.robroc.calibration.CrossValidation;
import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.procedure.Fitted;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.SampleDesign;
import io.robroc.sampling.Units;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How one score is made of several markers, once from all rows and once without each fold.
 *
 * @param markers the analysis of each, with one estimator
 * @param base those among them that are in use already
 */
public record Combination(
    List<Analysis> markers, BitSet base, int folds, SampleDesign design, double level)
    implements Serializable {
  public static final int MOST_MARKERS = 200;

  private static final int USUAL_FOLDS = 10;

  /** More rows of a group would hardly change a weight. */
  private static final int MOST_ROWS = 50_000;

  /** Takes {@link MarkerSettings#completed} settings, which name each marker. */
  public static Combination read(Settings settings, double level) {
    Analysis asked = MarkerSettings.ofEach(settings);
    Analysis each =
        asked.estimators().size() == 1
            ? asked
            : asked.with(
                AnalysisSettings.ESTIMATOR, List.of(Estimator.leading(asked.estimators())));
    List<String> names = settings.get(Panel.MARKERS);
    List<String> known = settings.find(MarkerSettings.BASE).orElse(List.of());
    BitSet base = new BitSet();
    IntStream.range(0, names.size()).filter(j -> known.contains(names.get(j))).forEach(base::set);
    return new Combination(
        names.stream().map(each::ofMarker).toList(),
        base,
        settings.find(CrossValidation.FOLDS).orElse(USUAL_FOLDS),
        SampleDesign.read(settings),
        level);
  }

  /** Those of the score's own model. The transform is the markers'. */
  public static Settings ofScore(Settings settings) {
    return settings
        .with(AnalysisSettings.TRANSFORM, "none")
        .with(AnalysisSettings.MARKER_SHIFT, "0");
  }

  /** Without the choices that the score does not have. */
  public static Fitted ofScore(Fitted fitted) {
    Set<String> fixed =
        Set.of(AnalysisSettings.TRANSFORM.name(), AnalysisSettings.MARKER_SHIFT.name());
    return new Fitted(
        fitted.chosen(),
        fitted.models(),
        fitted.choices().stream().filter(choice -> !fixed.contains(choice.setting())).toList());
  }

  /** See {@link Procedure#requireUsable}. */
  public void requireUsable(List<Covariate> covariates, Block values, IntFunction<String> locator) {
    for (int j = 0; j < markers.size(); j++) {
      Block own = Panel.ofMarker(values, covariates.size(), j);
      int[] present =
          IntStream.range(0, own.size())
              .filter(row -> !Double.isNaN(own.response()[row]))
              .toArray();
      ValueCheck.requireUsable(
          markers.get(j), covariates, own.select(present), row -> locator.apply(present[row]));
    }
  }

  /** Takes the procedure that the score is to be fitted by. */
  public Combined fit(
      Procedure ofScore, List<Covariate> covariates, ByGroup<Rows> rows, Tasks tasks) {
    long seed = markers.get(0).seed();
    ByGroup<Block> groups =
        rows.map(own -> Units.sample(own, MOST_ROWS, seed))
            .map(own -> own.select(own.without(Role.FOLD).order()));
    PanelFit whole = PanelFit.of(this, covariates, groups, true);
    List<PanelFit> parts =
        tasks.run("Fitting the folds", folds, fold -> without(fold, covariates, groups, seed));
    FoldScores scores = FoldScores.of(parts, PanelFit::full, seed);
    List<Problem> warnings = new ArrayList<>(whole.warnings());
    if (rows.both().stream().anyMatch(own -> own.count() > MOST_ROWS)) {
      warnings.add(
          Problem.warning(
              "panel_from_sample",
              "the weights and the added value come from a random sample of about "
                  + Wording.count(MOST_ROWS, "row")
                  + " of a group. The score's curves use all rows."));
    }
    ByGroup<Block> complete =
        groups.map(
            own -> {
              double[] found = scores.apply(own).response();
              return own.filter(row -> !Double.isNaN(found[row]));
            });
    AddedValue added;
    try {
      added = AddedValue.of(this, ofScore, covariates, complete, whole, parts);
    } catch (InputException e) {
      throw Arrays.stream(whole.missing()).sum() == 0
          ? e
          : new InputException(
              e.problem().code(),
              "only "
                  + Wording.byGroup(complete.healthy().size(), complete.diseased().size())
                  + " rows have every marker, and their score cannot be fitted. Remove the markers"
                  + " that are often missing. The cause: "
                  + e.getMessage());
    }
    return new Combined(
        whole.full(), scores, new Combined.Summary(weights(whole), added, level), warnings);
  }

  private PanelFit without(int fold, List<Covariate> covariates, ByGroup<Block> groups, long seed) {
    Rows.Values outside = SampleDesign.fold(fold, folds, seed).then(inside -> 1 - inside);
    try {
      return PanelFit.of(this, covariates, groups.map(outside::select), false);
    } catch (InputException e) {
      throw new InputException(
          e.problem().code(), "without one of the " + folds + " folds, " + e.getMessage());
    }
  }

  private List<Combined.Weight> weights(PanelFit whole) {
    return IntStream.range(0, markers.size())
        .mapToObj(
            j -> {
              Panel.Member member = whole.full().members().get(j);
              CohortModel model = member.model();
              return new Combined.Weight(
                  member.name(),
                  member.weight(),
                  model.analysis().scale(),
                  model.analysis().formula().rightText(),
                  base.get(j),
                  whole.missing()[j],
                  model.rejected(Group.HEALTHY) + model.rejected(Group.DISEASED));
            })
        .toList();
  }
}
