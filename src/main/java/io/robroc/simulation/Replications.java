package io.robroc.simulation;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.analysis.ValueCheck;
import io.robroc.formula.Covariate;
import io.robroc.problem.InputException;
import io.robroc.roc.Estimator;
import io.robroc.roc.Group;
import io.robroc.roc.RocCurve;
import io.robroc.rows.Block;
import io.robroc.rows.RandomStreams;
import io.robroc.rows.Rows;
import io.robroc.text.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws, fits and scores a run of a scenario's replications. */
public final class Replications {
  private final Scenario scenario;
  private final long streamKey;
  private final double[] truth;
  private final List<Covariate> covariates;
  private final Block points;
  private final Map<Estimator, Scores> scores = new LinkedHashMap<>();

  private Replications(Scenario scenario, int count) {
    this.scenario = scenario;
    streamKey = scenario.streamKey();
    truth = new Truth(scenario).surface();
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
    Block healthy =
        asFitted(
            scenario.population(Group.HEALTHY).draw(RandomStreams.of(streamKey, replication, 0)));
    Block diseased =
        asFitted(
            scenario.population(Group.DISEASED).draw(RandomStreams.of(streamKey, replication, 1)));
    fit(
        scenario.analysis(),
        healthy,
        diseased,
        RandomStreams.derive(streamKey, replication, 2),
        slot);
  }

  private void fit(Analysis analysis, Block healthy, Block diseased, long seed, int slot) {
    List<Estimator> estimators = analysis.method().estimators();
    CohortModel model;
    try {
      ValueCheck.requireUsable(analysis, covariates, healthy, row -> "healthy row " + (row + 1));
      ValueCheck.requireUsable(analysis, covariates, diseased, row -> "diseased row " + (row + 1));
      model = CohortModel.fit(analysis, covariates, Rows.of(healthy), Rows.of(diseased), seed);
    } catch (InputException e) {
      if (estimators.size() == 1) {
        fail(estimators.get(0), slot, e);
      } else {
        // One estimator's failure must not cost the others their scores.
        estimators.forEach(
            one -> fit(analysis.with(analysis.method().only(one)), healthy, diseased, seed, slot));
      }
      return;
    }
    for (Estimator estimator : estimators) {
      try {
        score(model, estimator, slot);
      } catch (InputException e) {
        fail(estimator, slot, e);
      }
    }
  }

  private void score(CohortModel model, Estimator estimator, int slot) {
    for (Group group : Group.values()) {
      if (!model.group(group).fit(estimator).regression().converged()) {
        throw new InputException(
            "not_converged", "the fit of the " + Wording.label(group) + " group did not converge.");
      }
    }
    List<RocCurve> curves = model.curves(estimator, points);
    double[] quantiles = model.roc(estimator).healthyQuantiles(scenario.analysis().fpfs());
    Scores own = requireNonNull(scores.get(estimator));
    double squares = 0;
    double largest = 0;
    for (int point = 0; point < curves.size(); point++) {
      double[] tpfs = curves.get(point).tpfs(quantiles);
      for (int k = 0; k < tpfs.length; k++) {
        int cell = point * tpfs.length + k;
        double error = tpfs[k] - truth[cell];
        own.errorSums()[cell] += error;
        own.squaredErrorSums()[cell] += error * error;
        squares += error * error;
        if (Math.abs(error) > largest) {
          largest = Math.abs(error);
        }
      }
      own.columns()[Scores.aucColumn(point)][slot] = curves.get(point).auc();
    }
    own.columns()[Scores.column(Scores.Measure.MSE)][slot] = squares / truth.length;
    own.columns()[Scores.column(Scores.Measure.KS)][slot] = largest;
  }

  private void fail(Estimator estimator, int slot, InputException cause) {
    requireNonNull(scores.get(estimator)).problems()[slot] =
        cause.problem().code() + ": " + cause.getMessage();
  }

  /** Without x, for a formula that ignores it. */
  private Block asFitted(Block block) {
    return covariates.isEmpty() ? new Block(block.response(), new double[0][]) : block;
  }
}
