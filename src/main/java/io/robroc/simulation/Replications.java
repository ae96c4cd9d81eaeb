package io.robroc.simulation;

import static java.util.Objects.requireNonNull;

import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Tasks;
import io.robroc.estimator.Estimator;
import io.robroc.formula.Covariate;
import io.robroc.inference.Draws;
import io.robroc.inference.Estimates;
import io.robroc.inference.Questions;
import io.robroc.inference.Study;
import io.robroc.procedure.Fitted;
import io.robroc.procedure.Procedure;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.settings.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Draws, fits and scores a run of a scenario's replications. */
public final class Replications {
  private final Scenario scenario;
  private final long streamKey;
  private final double[] surface;
  private final Coverage truth;
  private final List<Covariate> covariates;
  private final Block points;
  private final Map<Estimator, Scores> scores = new LinkedHashMap<>();

  private Replications(Scenario scenario, int count) {
    this.scenario = scenario;
    streamKey = scenario.streamKey();
    TrueRoc known = new TrueRoc(scenario);
    surface = known.surface();
    truth = new Coverage(scenario.trueAucs(), known.thresholds());
    covariates = scenario.analysis().formula().columns().stream().map(Covariate::numeric).toList();
    points = asFitted(Population.points(scenario.grid()));
    scenario
        .estimators()
        .forEach(estimator -> scores.put(estimator, Scores.empty(scenario, count)));
  }

  /** The scores of each estimator, in the scenario's order. Replications count from 1. */
  public static List<Scores> run(Scenario scenario, int first, int count) {
    Replications run = new Replications(scenario, count);
    for (int slot = 0; slot < count; slot++) {
      run.replicate(first + slot, slot);
    }
    return List.copyOf(run.scores.values());
  }

  private void replicate(int replication, int slot) {
    ByGroup<Block> sample = ByGroup.of(group -> draw(replication, group));
    attempt(
        scenario.study().procedure(),
        sample,
        RandomStreams.derive(streamKey, replication, Streams.FIT_OF_REPLICATION),
        slot);
  }

  private Block draw(int replication, Group group) {
    Population population = scenario.population(group);
    Survey survey = population.survey();
    double[] units =
        survey == null
            ? new double[0]
            : survey.drawUnits(RandomStreams.of(streamKey, replication, Streams.SURVEY_UNITS));
    return asFitted(
        population.draw(RandomStreams.of(streamKey, replication, group.stream()), group, units));
  }

  private void attempt(Procedure procedure, ByGroup<Block> sample, long seed, int slot) {
    List<Estimator> estimators = procedure.markers().get(0).estimators();
    try {
      procedure.requireUsable(covariates, sample.healthy(), row -> "healthy row " + (row + 1));
      procedure.requireUsable(covariates, sample.diseased(), row -> "diseased row " + (row + 1));
      ByGroup<Rows> rows = sample.map(Rows::of);
      Fitted fitted = procedure.fit(covariates, rows, seed, Tasks.HERE);
      Questions questions =
          new Questions(
              Coverage.STATISTICS,
              points,
              scenario.analysis().fpfs(),
              scenario.analysis().decision(),
              fitted.model());
      Map<Estimator, Draws> draws =
          !scenario.study().hasIntervals()
              ? Map.of()
              : scenario
                  .study()
                  .draws(
                      fitted,
                      new Study.Sampled(
                          rows, scenario.study().design().freedom(rows), scenario.isLarge()),
                      fitted.models().stream()
                          .map(model -> Estimates.of(questions, model, Map.of()))
                          .toList(),
                      seed,
                      Tasks.HERE,
                      new ArrayList<>());
      estimators.forEach(estimator -> score(fitted, draws.get(estimator), estimator, slot));
    } catch (InputException e) {
      if (estimators.size() == 1) {
        fail(estimators.get(0), slot, e);
      } else {
        // One estimator's failure must not cost the others their scores.
        estimators.forEach(one -> attempt(procedure.only(List.of(one)), sample, seed, slot));
      }
    }
  }

  private void score(Fitted fits, @Nullable Draws draws, Estimator estimator, int slot) {
    Scores own = requireNonNull(scores.get(estimator));
    try {
      if (!fits.converged(estimator)) {
        throw new InputException("not_converged", "the fit of a group did not converge.");
      }
      List<RocCurve> curves = fits.model().curves(estimator, points);
      Map<Scores.Measure, Double> measures =
          draws == null ? Map.of() : truth.of(draws, scenario.study());
      measures.forEach((measure, value) -> own.columns()[Scores.column(measure)][slot] = value);
      scoreCurves(curves, own, slot);
    } catch (InputException e) {
      fail(estimator, slot, e);
    }
  }

  private void scoreCurves(List<RocCurve> curves, Scores own, int slot) {
    double squares = 0;
    double largest = 0;
    double bias = 0;
    for (int point = 0; point < curves.size(); point++) {
      double[] tpfs = curves.get(point).tpfs(scenario.analysis().fpfs());
      for (int k = 0; k < tpfs.length; k++) {
        int cell = point * tpfs.length + k;
        double error = tpfs[k] - surface[cell];
        own.errorSums()[cell] += error;
        own.squaredErrorSums()[cell] += error * error;
        squares += error * error;
        if (Math.abs(error) > largest) {
          largest = Math.abs(error);
        }
      }
      double auc = curves.get(point).auc();
      own.columns()[Scores.aucColumn(point)][slot] = auc;
      bias += auc - truth.aucs()[point];
    }
    own.columns()[Scores.column(Scores.Measure.MSE)][slot] = squares / surface.length;
    own.columns()[Scores.column(Scores.Measure.KS)][slot] = largest;
    own.columns()[Scores.column(Scores.Measure.AUC_BIAS)][slot] = bias / curves.size();
  }

  private void fail(Estimator estimator, int slot, InputException cause) {
    requireNonNull(scores.get(estimator)).problems()[slot] =
        cause.problem().code() + ": " + cause.getMessage();
  }

  /** Without x or the subjects, where the study ignores them. */
  private Block asFitted(Block block) {
    Block seen =
        scenario.study().design().clustered() || !block.has(Role.SUBJECT)
            ? block
            : block.without(Role.SUBJECT).with(Role.IGNORED_SUBJECT, block.get(Role.SUBJECT));
    return covariates.isEmpty() ? seen.withColumns(new double[0][]) : seen;
  }
}
