package io.robroc.estimator.induced;

import io.robroc.data.Block;
import io.robroc.data.Tally;
import io.robroc.data.Vectors;
import io.robroc.distribution.RejectionLimits;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.distribution.Weighting;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Residuals;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import io.robroc.regression.RegressionFit;
import io.robroc.regression.ScaleModel;
import io.robroc.roc.Group;
import io.robroc.roc.LocationScale;
import io.robroc.settings.Parsers;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One group by one estimator: its regression, and the distribution of its errors. */
record GroupFit(Design design, RegressionFit regression, ResidualDistribution distribution)
    implements Residuals {
  static GroupFit restore(Design design, Stored state) {
    double[] values = state.packed("residuals");
    double[] storedCounts = state.numbers("counts");
    long[] counts = new long[values.length];
    Arrays.setAll(counts, i -> storedCounts.length == 0 ? 1 : (long) storedCounts[i]);
    double cutoff = state.number("cutoff", Double.POSITIVE_INFINITY);
    return new GroupFit(
        design,
        new RegressionFit(
            design.formula().mean(),
            state.numbers("coefficients"),
            state.get("scale", Number.class).doubleValue(),
            new ScaleModel(
                design.meanColumns(),
                state.numbers("scale_slopes"),
                state.numbers("scale_centres")),
            state.get("converged", Boolean.class),
            state.get("iterations", Number.class).intValue()),
        new ResidualDistribution(
            new Tally(
                values,
                counts,
                state.values().containsKey("masses") ? state.packed("masses") : new double[0]),
            new RejectionLimits(
                state.number("cutoff_centre", 0),
                state.number("cutoff_below", cutoff),
                state.number("cutoff_above", cutoff)),
            Parsers.choice(
                state.get("weights", String.class), List.of(Weighting.values()), Wording::label)));
  }

  Stored state() {
    Stored state =
        new Stored()
            .put("coefficients", regression.coefficients())
            .put("scale", regression.scale())
            .put("converged", regression.converged())
            .put("iterations", regression.iterations());
    ScaleModel scaleModel = regression.scaleModel();
    if (!scaleModel.isConstant()) {
      state.put("scale_slopes", scaleModel.slopes()).put("scale_centres", scaleModel.centres());
    }
    RejectionLimits limits = distribution.limits();
    if (limits.equals(RejectionLimits.around(distribution.cutoff()))) {
      state.putIfFinite("cutoff", distribution.cutoff());
    } else {
      state
          .putIfFinite("cutoff_above", limits.above())
          .putIfFinite("cutoff_below", limits.below())
          .putIfFinite("cutoff_centre", limits.centre());
    }
    Tally tally = distribution.tally();
    state
        .put("weights", Wording.label(distribution.weighting()))
        .putPacked("residuals", tally.values());
    if (tally.masses().length > 0) {
      state.putPacked("masses", tally.masses());
    }
    return tally.total() > tally.size()
        ? state.put("counts", Arrays.stream(tally.counts()).boxed().toList())
        : state;
  }

  @Override
  public double scale() {
    return regression.scale();
  }

  @Override
  public double[] of(Block rows) {
    return regression.standardisedResiduals(design.apply(rows));
  }

  /** At each row of covariates; they may be undefined away from the group's rows. */
  LocationScale[] at(Block points) {
    Block terms = design.apply(points);
    double[] means = regression.means(terms);
    double[] scales = regression.scales(terms);
    LocationScale[] all = new LocationScale[means.length];
    Arrays.setAll(all, i -> new LocationScale(means[i], scales[i]));
    return all;
  }

  /** Those of the mean, and then any of the log scale. */
  List<FittedRoc.Coefficient> coefficients(Group group) {
    List<String> terms = new ArrayList<>(design.terms());
    double[] estimates = regression.coefficients();
    ScaleModel scaleModel = regression.scaleModel();
    if (!scaleModel.isConstant()) {
      Stream.concat(Stream.of("(Intercept)"), design.scaleTerms().stream())
          .forEach(term -> terms.add("log_scale:" + term));
      double[] level = {Math.log(scale()) - Vectors.dot(scaleModel.slopes(), scaleModel.centres())};
      estimates =
          Stream.of(estimates, level, scaleModel.slopes())
              .flatMapToDouble(Arrays::stream)
              .toArray();
    }
    List<FittedRoc.Coefficient> coefficients = new ArrayList<>();
    for (int j = 0; j < estimates.length; j++) {
      coefficients.add(new FittedRoc.Coefficient(Wording.label(group), terms.get(j), estimates[j]));
    }
    return coefficients;
  }
}
