package io.robroc.choice;

import static io.robroc.settings.InputException.attempt;
import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.TransformChoice;
import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Estimators;
import io.robroc.estimator.Feature;
import io.robroc.estimator.ResidualSettings;
import io.robroc.formula.Expression;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.regression.Efficiency;
import io.robroc.roc.Group;
import io.robroc.roc.MarkerScale;
import io.robroc.sampling.DesignEffect;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses curvature and a changing spread, one covariate at a time, by the deviance of all groups
 * with a penalty on each coefficient.
 */
final class TermChoice {
  /** Between Akaike's 2 and Schwarz's log n: one more coefficient in each group needs p < 0.08. */
  private static final double PENALTY = 2.5;

  private static final int[] SPLINES = {2, 3, 4, 6};

  /** The rows that a group needs for each parameter of a formula that is chosen. */
  private static final int ROWS_TO_CHOOSE = 8;

  /** The same for terms that a trial fit gets whether it needs them or not. */
  private static final int ROWS_TO_SPARE = 25;

  private static final int TRIAL_SPLINE = 3;
  private static final String TOO_FEW = "too few rows to tell, so it stays simple";

  private final List<Analysis> analyses;
  private final List<MarkerSample> samples;
  private final Analysis first;
  private final MarkerSample sample;

  /** What the candidates for one covariate came to. */
  private record Verdict(Formula formula, boolean changed, double pValue, double level) {
    String evidence() {
      return String.format(
          "(%s; it needs p < %s)", Wording.pValue(pValue), Decimals.fixed(level, 3));
    }
  }

  /** With the scale of each marker settled. */
  TermChoice(List<Analysis> analyses, List<MarkerSample> samples) {
    this.analyses = List.copyOf(analyses);
    this.samples = samples;
    first = analyses.get(0);
    sample = samples.get(0);
  }

  /**
   * The formula with a spline in each covariate, and if wanted a scale that follows each, as far as
   * the rows allow.
   */
  static Formula flexible(Analysis analysis, List<MarkerSample> samples, boolean withSpread) {
    MarkerSample sample = samples.get(0);
    Formula formula = analysis.formula();
    for (String column : curvable(formula, sample)) {
      Formula curved = formula.withSpline(column, TRIAL_SPLINE);
      formula = sample.affords(curved, ROWS_TO_SPARE) ? curved : formula;
    }
    for (String column :
        withSpread && analysis.leavesOpen(FormulaSettings.SCALE_FORMULA)
            ? formula.ownColumns()
            : List.<String>of()) {
      Formula wider = withScaleTerm(formula, term(formula, column));
      formula = sample.affords(wider, ROWS_TO_SPARE) ? wider : formula;
    }
    return formula;
  }

  boolean areRanks() {
    return first.estimators().stream().allMatch(Estimator.Trait.RANKS_ONLY);
  }

  /** The formula that was asked for, with any scale that the rows call for. */
  Reasoned<Formula> spread() {
    Formula asked = first.formula();
    if (!first.leavesOpen(FormulaSettings.SCALE_FORMULA) || asked.ownColumns().isEmpty()) {
      return new Reasoned<>(asked, "there is no covariate");
    }
    Map<String, Function<Formula, List<Formula>>> steps = new LinkedHashMap<>();
    for (int j = 0; j < asked.ownColumns().size(); j++) {
      String term = term(asked, asked.ownColumns().get(j));
      List<String> terms =
          sample.isContinuous(j) ? List.of(term, "ns(" + term + ", df = 2)") : List.of(term);
      steps.put(
          asked.ownColumns().get(j),
          formula -> terms.stream().map(each -> withScaleTerm(formula, each)).toList());
    }
    Reasoned<Formula> chosen =
        forward(
            asked,
            steps,
            () -> judge(asked, ClippedTrialFit::ofSpread),
            "the spread changes with ",
            "no clear change of spread with ");
    return !chosen.value().hasScaleTerms()
            || trialFits(chosen.value(), sample.groups().groups()).isPresent()
        ? chosen
        : new Reasoned<>(asked, "the spread seems to change, but its fit fails");
  }

  /** That formula, with any splines that the rows call for. */
  Reasoned<Formula> curvature(Formula asked) {
    Map<String, Function<Formula, List<Formula>>> steps = new LinkedHashMap<>();
    for (String column : curvable(asked, sample)) {
      steps.put(
          column,
          formula ->
              Arrays.stream(SPLINES).mapToObj(df -> formula.withSpline(column, df)).toList());
    }
    if (steps.isEmpty()) {
      return new Reasoned<>(asked, Choice.GIVEN);
    }
    return forward(
        asked,
        steps,
        () ->
            areRanks() ? Optional.of(this::devianceByRanks) : judge(asked, ClippedTrialFit::ofMean),
        "the marker curves with ",
        "no clear curvature in ");
  }

  private Reasoned<Formula> forward(
      Formula start,
      Map<String, Function<Formula, List<Formula>>> steps,
      Supplier<Optional<Function<Formula, Deviance>>> judging,
      String found,
      String notFound) {
    boolean possible =
        steps.values().stream()
            .anyMatch(step -> step.apply(start).stream().anyMatch(this::isAllowed));
    if (!possible) {
      boolean affordable =
          steps.values().stream()
              .flatMap(step -> step.apply(start).stream())
              .anyMatch(each -> sample.affords(each, ROWS_TO_CHOOSE));
      return new Reasoned<>(start, affordable ? "an estimator takes no other" : TOO_FEW);
    }
    Optional<Function<Formula, Deviance>> judge = judging.get();
    Formula formula = start;
    Map<Boolean, List<String>> findings = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
    for (Map.Entry<String, Function<Formula, List<Formula>>> step : steps.entrySet()) {
      Formula current = formula;
      Optional<Verdict> verdict =
          judge.flatMap(deviance -> best(current, step.getValue().apply(current), deviance));
      if (verdict.isPresent()) {
        formula = verdict.get().formula;
        requireNonNull(findings.get(verdict.get().changed))
            .add(step.getKey() + " " + verdict.get().evidence());
      }
    }
    String reason =
        Stream.of(true, false)
            .filter(changed -> !requireNonNull(findings.get(changed)).isEmpty())
            .map(
                changed ->
                    (changed ? found : notFound)
                        + String.join(", ", requireNonNull(findings.get(changed))))
            .collect(Collectors.joining("; "));
    return new Reasoned<>(
        formula, reason.isEmpty() ? "no trial fit succeeded, so it stays simple" : reason);
  }

  /**
   * A trial that fails is no candidate. What the chosen formula meets is reported by its own fit.
   */
  private Optional<Verdict> best(
      Formula current, List<Formula> candidates, Function<Formula, Deviance> judge) {
    Map<Formula, Deviance> deviances = new LinkedHashMap<>();
    candidates.stream()
        .filter(this::isAllowed)
        .forEach(
            each ->
                attempt(() -> judge.apply(each))
                    .ifPresent(deviance -> deviances.put(each, deviance)));
    return attempt(() -> judge.apply(current))
        .flatMap(
            simple ->
                deviances.entrySet().stream()
                    .min(Comparator.comparingDouble(each -> penalised(each.getValue(), simple)))
                    .map(
                        best -> {
                          boolean better = penalised(best.getValue(), simple) < simple.value();
                          return new Verdict(
                              better ? best.getKey() : current,
                              better,
                              best.getValue().pValue(simple),
                              best.getValue().level(simple, PENALTY));
                        }));
  }

  private static double penalised(Deviance deviance, Deviance simpler) {
    return deviance.value() + PENALTY * deviance.chanceGain(simpler);
  }

  private boolean isAllowed(Formula formula) {
    return sample.affords(formula, ROWS_TO_CHOOSE)
        && Estimators.objection(first.estimators(), Feature.of(formula)).isEmpty();
  }

  private Optional<Function<Formula, Deviance>> judge(
      Formula asked, BiFunction<ClippedTrialFit, Formula, Deviance> measure) {
    return trialFits(flexible(first.with(asked), samples, false), sample.groups().groups())
        .or(() -> trialFits(asked, sample.groups().groups()))
        .map(
            groups ->
                formula ->
                    groups.stream()
                        .map(rows -> measure.apply(rows, formula))
                        .reduce(Deviance::plus)
                        .orElseThrow());
  }

  /** Some groups of each marker; empty if a fit fails. */
  Optional<List<ClippedTrialFit>> trialFits(Formula formula, List<Group> groups) {
    Efficiency efficiency = first.settings().get(ResidualSettings.EFFICIENCY);
    return attempt(
        () -> {
          List<ClippedTrialFit> all = new ArrayList<>();
          for (int marker = 0; marker < samples.size(); marker++) {
            MarkerSample own = samples.get(marker);
            MarkerScale scale =
                TransformChoice.settle(
                        analyses.get(marker),
                        own.covariates(),
                        own.groups().map(Rows::of),
                        own.seed())
                    .scale();
            for (Group group : groups) {
              all.add(
                  new ClippedTrialFit(
                      own, group, scale.apply(own.groups().get(group)), formula, efficiency));
            }
          }
          return all;
        });
  }

  private Deviance devianceByRanks(Formula formula) {
    Deviance sum = new Deviance(0, 0, 0);
    Estimator estimator = first.estimators().get(0);
    for (int marker = 0; marker < samples.size(); marker++) {
      MarkerSample own = samples.get(marker);
      CohortModel model =
          CohortModel.fit(
              analyses.get(marker).with(formula),
              own.covariates(),
              own.groups().map(Rows::of),
              own.seed(),
              Tasks.HERE);
      if (!model.converged(estimator)) {
        throw new InputException("not_converged", "a trial fit did not converge.");
      }
      for (Group group : own.groups().groups()) {
        Block rows = own.groups().get(group);
        double[][] columns = model.group(group).design().apply(rows).columns();
        sum =
            sum.plus(
                new Deviance(
                    -2 * model.fit(estimator).logLikelihood(group).orElse(0),
                    columns.length,
                    DesignEffect.ofFit(rows, MarkerSample.ranks(rows), columns)));
      }
    }
    return sum;
  }

  private static List<String> curvable(Formula formula, MarkerSample sample) {
    return IntStream.range(0, formula.columns().size())
        .filter(j -> formula.canCurve(formula.columns().get(j)) && sample.isContinuous(j))
        .mapToObj(formula.columns()::get)
        .toList();
  }

  private static String term(Formula formula, String column) {
    String name = new Expression.Name(0, column).text();
    return formula.declaredFactors().contains(column) ? "factor(" + name + ")" : name;
  }

  private static Formula withScaleTerm(Formula formula, String term) {
    return formula.withScale((formula.hasScaleTerms() ? formula.scaleText() + " + " : "~ ") + term);
  }
}
