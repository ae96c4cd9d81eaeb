package io.robroc.estimator.induced;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.distribution.ResidualDistribution;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.LocationScaleGroup;
import io.robroc.estimator.Stored;
import io.robroc.estimator.StoredResiduals;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.regression.RegressionFit;
import io.robroc.regression.ScaleModel;
import io.robroc.roc.Group;
import io.robroc.roc.LocationScale;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One group by one estimator: its regression, and the distribution of its errors. */
record GroupFit(Design design, RegressionFit regression, ResidualDistribution distribution)
    implements LocationScaleGroup {
  static GroupFit restore(Design design, Stored state) {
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
        StoredResiduals.read(state));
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
    return StoredResiduals.put(state, distribution);
  }

  @Override
  public double scale() {
    return regression.scale();
  }

  @Override
  public double[] of(Block rows) {
    return regression.standardisedResiduals(design.apply(rows));
  }

  @Override
  public boolean hasConstantScale() {
    return regression.scaleModel().isConstant();
  }

  @Override
  public boolean hasFewPoints() {
    return design.covariates().stream().allMatch(Covariate::isFactor);
  }

  @Override
  public LocationScale[] at(Block points) {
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
