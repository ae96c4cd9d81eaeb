package io.robroc.intake;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.AnalysisSettings;
import io.robroc.analysis.Panel;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.formula.Covariate;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.inference.Study;
import io.robroc.io.input.cells.WantedColumns;
import io.robroc.io.input.cells.WantedColumns.Use;
import io.robroc.io.input.cells.WantedColumns.Wanted;
import io.robroc.io.model.ModelHeader;
import io.robroc.markers.MarkerSettings;
import io.robroc.procedure.Comparison;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Transform;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The input columns that an analysis reads, and what each is for.
 *
 * @param id the id column, unless it is in the tables already in another role
 * @param takesLimits whether a marker may have values such as {@code <0.5}
 * @param folded whether the rows are to be dealt to the folds of a cross-validation
 * @param known the covariates of a saved model that the rows are for; null for a new fit
 * @param stacking what turns the input into the wanted columns
 */
public record ColumnRoles(
    Formula formula,
    StatusRule status,
    List<String> by,
    @Nullable String id,
    WantedColumns wanted,
    boolean takesLimits,
    boolean folded,
    @Nullable List<Covariate> known,
    Stacking stacking)
    implements Serializable {
  public static final SettingGroup SETTINGS = new SettingGroup();
  public static final Setting<List<String>> BY =
      SETTINGS
          .repeated(
              "by", "COLUMN", "One independent analysis for each combination of these columns.")
          .with(Setting.Trait.LIST, Setting.Trait.ALWAYS_RECORDED);
  public static final Setting<String> ID =
      SETTINGS.text("id", "COLUMN", "A column to carry into the outliers table.");

  /** Those whose columns the outliers table has, or does not need. */
  private static final Set<Use> SHOWN =
      EnumSet.of(Use.MARKER, Use.COVARIATE, Use.DISEASED_COVARIATE, Use.SECOND_MARKER, Use.COHORT);

  /** For labelled rows that a saved model is tried on. */
  public static ColumnRoles ofModel(ModelHeader model, Settings settings) {
    StatusRule status = StatusRule.read(settings, model.analysis().isReference());
    List<Wanted> columns = new ArrayList<>(model.wanted().columns());
    addStatus(columns, status);
    addDesign(columns, settings);
    return new ColumnRoles(
        model.analysis().formula(),
        status,
        model.by(),
        null,
        new WantedColumns(columns),
        takesLimits(model.analysis()),
        false,
        model.covariates(),
        Stacking.NONE);
  }

  public static ColumnRoles read(Study study, Settings settings) {
    Formula formula = study.analysis().formula();
    StatusRule status = StatusRule.read(settings, study.analysis().isReference());
    List<Wanted> columns = new ArrayList<>();
    study.analysis().panel().forEach(name -> add(columns, name, Use.PANEL, Panel.MARKERS));
    if (columns.isEmpty()) {
      add(columns, marker(study.analysis(), Use.MARKER, FormulaSettings.FORMULA));
    }
    formula.markerColumns().stream()
        .skip(1)
        .forEach(name -> add(columns, name, Use.DENOMINATOR, FormulaSettings.FORMULA));
    for (String name : formula.columns()) {
      boolean own = formula.ownColumns().contains(name);
      add(
          columns,
          new Wanted(
                  name,
                  own ? Use.COVARIATE : Use.DISEASED_COVARIATE,
                  "--" + (own ? FormulaSettings.FORMULA : FormulaSettings.DISEASED).name())
              .asFactor(formula.declaredFactors().contains(name)));
    }
    study.procedure().markers().stream()
        .skip(1)
        .forEach(second -> add(columns, marker(second, Use.SECOND_MARKER, Comparison.AGAINST)));
    addStatus(columns, status);
    settings.get(BY).forEach(name -> add(columns, name, Use.COHORT, BY));
    addDesign(columns, settings);
    Optional<String> id = settings.find(ID);
    Optional<String> shown =
        id.filter(
            name ->
                columns.stream()
                    .noneMatch(
                        column -> column.name().equals(name) && SHOWN.contains(column.use())));
    id.ifPresent(name -> columns.add(new Wanted(name, Use.ID, "--" + ID.name())));
    return new ColumnRoles(
        formula,
        status,
        settings.get(BY),
        shown.orElse(null),
        new WantedColumns(columns),
        study.procedure().markers().stream().allMatch(ColumnRoles::takesLimits),
        study.crossValidation() != null || study.combination() != null,
        null,
        Stacking.NONE);
  }

  /** The columns that are read for something else than markers. */
  public WantedColumns others() {
    return new WantedColumns(
        wanted.columns().stream()
            .filter(column -> column.use() != Use.MARKER && column.use() != Use.PANEL)
            .toList());
  }

  /**
   * For a screen, where the marker's name is the last part of a cohort's key.
   *
   * @param markers their columns; or the one column of values, if {@code --marker-names} is given
   */
  public ColumnRoles ofEach(List<String> markers, Settings settings) {
    Optional<String> names = settings.find(MarkerSettings.NAMES);
    List<Wanted> columns = new ArrayList<>(others().columns());
    columns.add(
        0,
        new Wanted(
            names.isPresent() || markers.size() == 1
                ? markers.get(0)
                : settings.text(Panel.MARKERS).orElseThrow(),
            Use.MARKER,
            "--markers"));
    if (names.isPresent()) {
      add(columns, names.get(), Use.COHORT, MarkerSettings.NAMES);
    } else {
      columns.add(new Wanted("--markers", Use.COHORT, "--markers"));
    }
    return new ColumnRoles(
        formula,
        status,
        Stream.concat(by.stream(), Stream.of(names.orElse("marker"))).toList(),
        null,
        new WantedColumns(columns),
        takesLimits,
        false,
        null,
        names.isPresent() ? Stacking.NONE : new Stacking(markers));
  }

  /** The columns to open the input for. */
  public WantedColumns ofInput() {
    return stacking.unstacked(wanted);
  }

  /** For a marker that has no number. It is empty where the command takes no order of words. */
  String remedyForWords(int column) {
    Wanted marker = wanted.columns().get(column);
    Setting<?> levels =
        marker.use() == Use.SECOND_MARKER ? Comparison.LEVELS : AnalysisSettings.MARKER_LEVELS;
    return known != null || marker.namedBy().equals("--" + Panel.MARKERS.name())
        ? ""
        : "; or, if the marker is written in words, give their order with --" + levels.name();
  }

  /** A cohort's key in words, such as "site 'A', year '2020'". */
  public String describe(List<String> key) {
    return IntStream.range(0, by.size())
        .mapToObj(j -> Wording.printable(by.get(j)) + " " + Wording.quote(key.get(j)))
        .collect(Collectors.joining(", "));
  }

  private static void addStatus(List<Wanted> columns, StatusRule status) {
    if (!status.column().isEmpty()) {
      add(columns, status.column(), Use.STATUS, StatusRule.STATUS);
    }
  }

  private static void addDesign(List<Wanted> columns, Settings settings) {
    BiConsumer<Setting<String>, Use> add =
        (setting, use) ->
            settings.find(setting).ifPresent(name -> add(columns, name, use, setting));
    add.accept(SampleDesign.CLUSTER, Use.SUBJECT);
    add.accept(SampleDesign.STRATA, Use.STRATUM);
    add.accept(SampleDesign.WEIGHT, Use.WEIGHT);
  }

  private static boolean takesLimits(Analysis analysis) {
    return analysis.formula().markerColumns().size() == 1
        && analysis.scale().equals(new MarkerScale(Transform.NONE, analysis.scale().direction()))
        && (analysis.estimators().stream().allMatch(Estimator.Trait.RANKS_ONLY)
            || analysis.mayChoose(Estimators.byRanks()));
  }

  private static Wanted marker(Analysis analysis, Use use, Setting<?> setting) {
    return new Wanted(analysis.formula().markerColumns().get(0), use, "--" + setting.name())
        .withLevels(analysis.markerLevels());
  }

  private static void add(List<Wanted> columns, String name, Use use, Setting<?> setting) {
    add(columns, new Wanted(name, use, "--" + setting.name()));
  }

  private static void add(List<Wanted> columns, Wanted column) {
    for (Wanted earlier : columns) {
      // A survey's strata may be covariates or cohorts too.
      if (earlier.name().equals(column.name()) && column.use() != Use.STRATUM) {
        throw InputException.usage(
            String.format(
                "the column %s is named by %s and again by %s. A column has one role: remove it"
                    + " from one of them.",
                Wording.quote(column.name()), earlier.namedBy(), column.namedBy()));
      }
    }
    columns.add(column);
  }
}
