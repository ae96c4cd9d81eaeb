package io.robroc.estimator.direct;

import io.robroc.data.Block;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Stored;
import io.robroc.estimator.ordinal.OrdinalAucs;
import io.robroc.estimator.ordinal.ProbitModel;
import io.robroc.formula.Design;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How the curve itself follows the covariates. */
sealed interface CurveModel extends Serializable {
  String COEFFICIENTS = "roc_coefficients";

  /** The intercept at each point, and then any slope. */
  double[][] lines(Block points);

  Baseline at(double[][] lines, int point);

  default double[] aucs(double[][] lines) {
    return IntStream.range(0, lines[0].length)
        .mapToDouble(i -> isDefined(lines, i) ? at(lines, i).auc() : Double.NaN)
        .toArray();
  }

  static boolean isDefined(double[][] lines, int point) {
    return Double.isFinite(lines[0][point] + lines[lines.length - 1][point]);
  }

  List<FittedRoc.Coefficient> coefficients();

  Stored addTo(Stored state);

  boolean converged();

  /**
   * Alonzo and Pepe's (2002), with the estimates of the intercept's terms and then of the slope's.
   */
  record Straight(CurveTerms terms, double[] estimates) implements CurveModel {
    @Override
    public double[][] lines(Block points) {
      return terms.values(points, estimates);
    }

    @Override
    public Baseline at(double[][] lines, int point) {
      return new Baseline.Straight(lines[0][point], lines[1][point]);
    }

    @Override
    public List<FittedRoc.Coefficient> coefficients() {
      List<FittedRoc.Coefficient> all = new ArrayList<>();
      for (int part = 0; part < 2; part++) {
        for (String term : terms.names(part)) {
          all.add(
              new FittedRoc.Coefficient(
                  part == 0 ? "roc_intercept" : "roc_slope", term, estimates[all.size()]));
        }
      }
      return all;
    }

    @Override
    public Stored addTo(Stored state) {
      return state.put(COEFFICIENTS, estimates);
    }

    @Override
    public boolean converged() {
      return true;
    }
  }

  /**
   * Cai's (2004) {@code Phi(h(p) + b'x)}, which is a cumulative probit model of the placement
   * values with the slopes {@code -b}.
   */
  record Free(ProbitModel model) implements CurveModel {
    private static final String PREFIX = "roc_";

    static Free restore(Design design, Stored state) {
      Stored own = new Stored();
      state.values().keySet().stream()
          .filter(name -> name.startsWith(PREFIX))
          .forEach(name -> own.put(name.substring(PREFIX.length()), state.get(name, Object.class)));
      return new Free(ProbitModel.restore(design, own));
    }

    @Override
    public double[][] lines(Block points) {
      return new double[][] {
        Arrays.stream(model.predictors(points)).map(predictor -> 0 - predictor).toArray()
      };
    }

    @Override
    public Baseline at(double[][] lines, int point) {
      return new Baseline.Free(model.distribution(-lines[0][point]));
    }

    @Override
    public double[] aucs(double[][] lines) {
      OrdinalAucs known =
          new OrdinalAucs(
              (unused, line) -> new Baseline.Free(model.distribution(-line)).auc(),
              model.values().length);
      return Arrays.stream(lines[0])
          .map(line -> Double.isFinite(line) ? known.at(0, line) : Double.NaN)
          .toArray();
    }

    @Override
    public List<FittedRoc.Coefficient> coefficients() {
      return IntStream.range(0, model.slopes().length)
          .mapToObj(
              j ->
                  new FittedRoc.Coefficient(
                      "roc_intercept", model.design().terms().get(j + 1), 0 - model.slopes()[j]))
          .toList();
    }

    @Override
    public Stored addTo(Stored state) {
      model.state().values().forEach((name, value) -> state.put(PREFIX + name, value));
      return state;
    }

    @Override
    public boolean converged() {
      return model.end().converged();
    }
  }
}
