package io.robroc.estimator.kernel;

import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.LocationScaleFit;
import io.robroc.estimator.Stored;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.Settings;
import java.util.Map;
import java.util.Optional;

/** A smooth mean and scale in each group, and the curves that they induce. */
final class KernelRoc extends LocationScaleFit<KernelGroup> {
  static final EstimatorFamily.Figure MEAN_BANDWIDTH =
      new EstimatorFamily.Figure(
          "bandwidth_mean", "With a kernel estimator, in the covariate's units");
  static final EstimatorFamily.Figure SCALE_BANDWIDTH =
      new EstimatorFamily.Figure("bandwidth_scale", MEAN_BANDWIDTH.meaning());

  KernelRoc(ByGroup<KernelGroup> groups, Settings settings) {
    super(groups, settings);
  }

  Bandwidths bandwidths(Group group) {
    return groups().get(group).bandwidths();
  }

  @Override
  public Stored state(Group group) {
    return groups().get(group).state();
  }

  @Override
  public Map<String, Double> figures(Group group) {
    return Map.of(
        MEAN_BANDWIDTH.name(),
        bandwidths(group).mean(),
        SCALE_BANDWIDTH.name(),
        bandwidths(group).scale());
  }

  @Override
  public Optional<FittedRoc> withHealthyOf(FittedRoc other) {
    return Optional.of(
        new KernelRoc(
            new ByGroup<>(((KernelRoc) other).groups().healthy(), groups().diseased()),
            settings()));
  }
}
