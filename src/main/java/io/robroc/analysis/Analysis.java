package io.robroc.analysis;

import io.robroc.data.RandomStreams;
import io.robroc.distribution.QuantileRule;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.Feature;
import io.robroc.estimator.ResidualSettings;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.roc.ByGroup;
import io.robroc.roc.ErrorModel;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.PartialArea;
import io.robroc.roc.RocCurve;
import io.robroc.roc.Transform;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to fit and what to report, for any cohort.
 *
 * @param modelSettings the stored form of the settings that shape the model. With {@code auto}, one
 *     that is absent is left to be chosen
 * @param fpfs the false positive fractions of the curves, ascending
 * @param tpfs the sensitivities to find thresholds for, ascending
 */
public record Analysis(
    Formula formula,
    MarkerScale scale,
    List<Estimator> estimators,
    Map<String, String> modelSettings,
    GridRequest grid,
    double[] fpfs,
    double[] tpfs,
    @Nullable PartialArea partialArea,
    Decision decision,
    long seed)
    implements Serializable {

  public Analysis {
    grid.checkNames(formula.columns());
    if (!formula.isLinear() && scale.transform().equals(Transform.AUTO)) {
      throw InputException.usage(
          "a nonlinear formula holds on one scale, so its transform cannot be auto. Name the"
              + " scale.");
    }
  }

  /** A setting that none of the estimators reads is refused, not ignored. */
  public static Analysis read(Settings given) {
    Formula formula = FormulaSettings.read(given);
    Settings settings = withLeftSide(given, formula);
    boolean auto = settings.get(AnalysisSettings.AUTO);
    if (!auto && settings.has(AnalysisSettings.MARKER_LEVELS)) {
      settings = settings.withDefault(AnalysisSettings.ESTIMATOR, Estimators.byRanks().name());
    }
    List<Estimator> estimators = settings.get(AnalysisSettings.ESTIMATOR);
    requireSuited(settings, estimators, formula);
    if (formula.markerColumns().size() > 1 && settings.has(AnalysisSettings.MARKER_LEVELS)) {
      throw settings.error(AnalysisSettings.MARKER_LEVELS, "a ratio is a number. Remove it.");
    }
    List<Setting<?>> used =
        SettingGroup.join(
            AnalysisSettings.shapingModelsOf(estimators), List.of(Centiles.SETTING, Panel.MARKERS));
    Optional<Centiles> centiles = settings.find(Centiles.SETTING);
    if (centiles.isPresent()) {
      requireTaken(settings, estimators, List.of(Feature.ONE_GROUP));
      // The one rule that treats both tails alike.
      settings = auto ? settings : settings.withDefault(ResidualSettings.QUANTILE, "prediction");
    }
    return new Analysis(
        formula,
        scale(settings),
        estimators,
        settings.canonical(auto ? used.stream().filter(settings::has).toList() : used),
        GridRequest.parse(settings.get(AnalysisSettings.AT)),
        centiles.map(Centiles::fpfs).orElse(settings.get(AnalysisSettings.FPF)),
        settings.find(AnalysisSettings.TPF).orElse(new double[0]),
        settings.find(AnalysisSettings.PARTIAL_AUC).orElse(null),
        Decision.read(settings, settings.find(AnalysisSettings.MARKER_LEVELS).orElse(List.of())),
        settings.get(RandomStreams.SEED));
  }

  /**
   * For callers that show one estimator: robust is their default, unless the marker may call for
   * another.
   */
  public static Settings withOneEstimator(Settings settings) {
    return settings.get(AnalysisSettings.AUTO) || settings.has(AnalysisSettings.MARKER_LEVELS)
        ? settings
        : settings.withDefault(AnalysisSettings.ESTIMATOR, "robust");
  }

  /** Of some false positive fractions, the one that is shown first. */
  public static double nearestUsual(double[] fpfs) {
    return Arrays.stream(fpfs)
        .boxed()
        .min(Comparator.comparingDouble(fpf -> Math.abs(fpf - 0.1)))
        .orElseThrow();
  }

  /** The {@link #modelSettings}, to be read. */
  public Settings settings() {
    return Settings.ofFlags(modelSettings);
  }

  /** NaN unless a part was asked for. */
  public double partialAuc(RocCurve curve) {
    return partialArea == null ? Double.NaN : curve.partialAuc(partialArea);
  }

  /** Whether it gives reference limits, from the healthy alone. */
  public boolean isReference() {
    return modelSettings.containsKey(Centiles.SETTING.name());
  }

  /** The markers that its own is a score of; none for a plain marker. */
  public List<String> panel() {
    return settings().find(Panel.MARKERS).orElse(List.of());
  }

  /** Those of reference limits. */
  public Centiles centiles() {
    return settings().get(Centiles.SETTING);
  }

  /** Without the diseased, if it has no use for them. */
  public <T> ByGroup<T> groupsOf(ByGroup<T> both) {
    return isReference() ? ByGroup.alone(both.healthy()) : both;
  }

  public List<Group> groups() {
    return isReference() ? List.of(Group.HEALTHY) : List.of(Group.values());
  }

  public boolean isAuto() {
    return settings().get(AnalysisSettings.AUTO);
  }

  /** Whether a setting is still to be chosen from the data. */
  public boolean leavesOpen(Setting<?> setting) {
    return !modelSettings.containsKey(setting.name())
        && isAuto()
        && AnalysisSettings.shapingModelsOf(estimators).contains(setting);
  }

  /**
   * Whether the estimator is still to be chosen, and nothing that was set stands against this one.
   */
  public boolean mayChoose(Estimator estimator) {
    List<Estimator> alone = List.of(estimator);
    return leavesOpen(AnalysisSettings.ESTIMATOR)
        && unread(settings(), alone).isEmpty()
        && Estimators.objection(alone, Feature.of(formula)).isEmpty();
  }

  /** The words of the marker, from lowest to highest; none if it is a number. */
  public List<String> markerLevels() {
    return settings().find(AnalysisSettings.MARKER_LEVELS).orElse(List.of());
  }

  public Analysis only(Estimator estimator) {
    return only(List.of(estimator));
  }

  public Analysis only(List<Estimator> some) {
    return new Analysis(
        formula, scale, some, modelSettings, grid, fpfs, tpfs, partialArea, decision, seed);
  }

  /** On another scale, while the settings stay as they were asked for. */
  public Analysis with(MarkerScale other) {
    return new Analysis(
        formula, other, estimators, modelSettings, grid, fpfs, tpfs, partialArea, decision, seed);
  }

  public Analysis with(Formula other) {
    Map<String, String> stored = new TreeMap<>(modelSettings);
    stored.put(FormulaSettings.FORMULA.name(), other.text());
    if (!other.ofDiseased().equals(other)) {
      stored.put(FormulaSettings.DISEASED.name(), other.ofDiseased().text());
    }
    if (!other.scaleText().isEmpty()) {
      stored.put(FormulaSettings.SCALE_FORMULA.name(), other.scaleText());
    }
    return new Analysis(
        other, scale, estimators, stored, grid, fpfs, tpfs, partialArea, decision, seed);
  }

  /** With a value for a setting that is no part of the formula. */
  public <T> Analysis with(Setting<T> setting, T value) {
    Map<String, String> stored = new TreeMap<>(modelSettings);
    stored.put(setting.name(), setting.write(value));
    Settings settings = Settings.ofFlags(stored);
    List<Estimator> own =
        setting.equals(AnalysisSettings.ESTIMATOR)
            ? settings.get(AnalysisSettings.ESTIMATOR)
            : estimators;
    return new Analysis(
        formula, scale(settings), own, stored, grid, fpfs, tpfs, partialArea, decision, seed);
  }

  /** The same for another marker, which is a number. */
  public Analysis ofMarker(String column) {
    Analysis other = with(formula.withMarker(column));
    other.modelSettings.remove(AnalysisSettings.MARKER_LEVELS.name());
    return other;
  }

  private static MarkerScale scale(Settings settings) {
    return new MarkerScale(
        settings.get(AnalysisSettings.TRANSFORM),
        settings.get(AnalysisSettings.MARKER_SHIFT),
        settings.get(AnalysisSettings.DIRECTION));
  }

  private static Optional<Setting<?>> unread(Settings settings, List<Estimator> estimators) {
    List<Setting<?>> used = AnalysisSettings.shapingModelsOf(estimators);
    return AnalysisSettings.shapingModels().stream()
        .filter(setting -> settings.has(setting) && !used.contains(setting))
        .findFirst();
  }

  private static void requireSuited(
      Settings settings, List<Estimator> estimators, Formula formula) {
    unread(settings, estimators)
        .ifPresent(
            setting -> {
              List<Estimator> readers =
                  Estimators.all().stream()
                      .filter(one -> Estimators.settings(List.of(one)).contains(setting))
                      .toList();
              throw settings.error(
                  setting,
                  "it is for the estimators "
                      + Wording.list(Estimators.names(readers))
                      + ". Add one of them, or remove it.");
            });
    ResidualSettings.requireShapeIn(formula, settings);
    requireTaken(settings, estimators, Feature.of(formula));
  }

  /** Fails unless the estimators can take some features. */
  public static void requireTaken(
      Settings settings, List<Estimator> estimators, List<Feature> features) {
    Optional<String> objection = Estimators.objection(estimators, features);
    if (objection.isPresent()) {
      throw settings.error(AnalysisSettings.ESTIMATOR, objection.get());
    }
  }

  /** With the settings that a left side such as {@code log(marker + 1)} stands for. */
  private static Settings withLeftSide(Settings settings, Formula formula) {
    Settings transformed =
        withImplied(
            settings,
            AnalysisSettings.TRANSFORM,
            formula.markerFunction().map(Transform::parse),
            "takes the %s of");
    return withImplied(
        transformed, AnalysisSettings.MARKER_SHIFT, formula.markerShift(), "adds %s to");
  }

  private static <T> Settings withImplied(
      Settings settings, Setting<T> setting, Optional<T> implied, String deed) {
    if (implied.isEmpty()) {
      return settings;
    }
    String text = setting.write(implied.get());
    String named = setting.write(settings.get(setting));
    if (settings.has(setting) && !named.equals(text)) {
      throw settings.error(
          setting,
          String.format(
              "it is %s, and the formula %s the marker. Keep one of them.",
              named, deed.replace("%s", text)));
    }
    return settings.with(setting, text);
  }

  /** The formula of one group. */
  public Formula formula(Group group) {
    return group == Group.HEALTHY ? formula : formula.ofDiseased();
  }

  /** Whether one of the estimators has credible limits. */
  public boolean hasPosterior() {
    return estimators.stream().anyMatch(Estimator.Trait.POSTERIOR);
  }

  /** Whether an estimator gives the errors a law, which reaches beyond the rows. */
  public boolean hasTails(Estimator estimator) {
    return estimator.is(Estimator.Trait.POSTERIOR)
        || (Estimators.settings(List.of(estimator)).contains(ResidualSettings.ERRORS)
            && settings().get(ResidualSettings.ERRORS) == ErrorModel.NORMAL);
  }

  /** Of the settings that were given, and that its estimators accept and have no use for. */
  public List<Problem> unused(Settings given) {
    List<Problem> warnings = new ArrayList<>();
    // The trial fits of a choice are robust, whatever the estimator.
    boolean chooses = isAuto() || scale.transform().equals(Transform.AUTO);
    for (Setting<?> setting :
        Estimators.settings(estimators).stream().filter(given::has).toList()) {
      if (!Estimators.heed(estimators, setting)
          && !(chooses && setting.equals(ResidualSettings.EFFICIENCY))) {
        warnings.add(setting.unused("it is not for " + Wording.list(Estimators.names(estimators))));
      } else if (setting.equals(ResidualSettings.QUANTILE)
          && given.get(ResidualSettings.ERRORS) != ErrorModel.EMPIRICAL) {
        warnings.add(setting.unused("it is for --errors empirical"));
      } else if (setting.equals(ResidualSettings.QUANTILE)
          && given.get(ResidualSettings.QUANTILE) != QuantileRule.PREDICTION
          && ResidualSettings.shapeColumn(given).isPresent()) {
        warnings.add(setting.unused("--shape-by always takes prediction"));
      }
    }
    return warnings;
  }

  /**
   * The fractions at which a chart draws its curves: those of the tables, and more where they are
   * few.
   */
  public double[] drawnFpfs() {
    boolean dense =
        fpfs[0] < 0.015
            && fpfs[fpfs.length - 1] > 0.985
            && IntStream.range(1, fpfs.length).allMatch(k -> fpfs[k] - fpfs[k - 1] < 0.015);
    return dense || isReference() ? fpfs : NumberList.parse("0:1:0.01");
  }
}
