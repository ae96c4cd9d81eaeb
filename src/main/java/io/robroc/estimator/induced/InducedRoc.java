package io.robroc.estimator.induced;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.LocationScaleFit;
import io.robroc.estimator.Stored;
import io.robroc.formula.Design;
import io.robroc.regression.RegressionFit;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A regression in each group, and the curves that the two induce. */
final class InducedRoc extends LocationScaleFit<GroupFit> {
  InducedRoc(ByGroup<GroupFit> groups, Settings settings) {
    super(groups, settings);
  }

  @Override
  public Stored state(Group group) {
    return groups().get(group).state();
  }

  @Override
  public List<Coefficient> coefficients() {
    return Stream.of(Group.values())
        .flatMap(group -> groups().get(group).coefficients(group).stream())
        .toList();
  }

  @Override
  public Convergence convergence(Group group) {
    RegressionFit regression = groups().get(group).regression();
    return new Convergence(regression.converged(), regression.iterations());
  }

  @Override
  public Optional<List<String>> additiveTerms() {
    Design design = groups().healthy().design();
    return design.formula().isLinear() && hasConstantScales()
        ? Optional.of(
            groups().both().stream()
                .flatMap(own -> own.design().coefficientsByTerm().keySet().stream())
                .distinct()
                .toList())
        : Optional.empty();
  }

  @Override
  public List<double[]> accuracyOfTerm(String term, Block points) {
    double[] gaps = new double[points.size()];
    for (Group group : Group.values()) {
      GroupFit own = groups().get(group);
      double[][] columns = own.design().apply(points).columns();
      own.design().coefficientsByTerm().getOrDefault(term, new BitSet()).stream()
          .forEach(
              j ->
                  Vectors.addTo(
                      gaps,
                      (group == Group.HEALTHY ? 1 : -1)
                          * own.regression().coefficients()[j]
                          / groups().diseased().scale(),
                      columns[j]));
    }
    return List.of(gaps);
  }

  @Override
  public Optional<FittedRoc> withHealthyOf(FittedRoc other) {
    return Optional.of(
        new InducedRoc(
            new ByGroup<>(((InducedRoc) other).groups().healthy(), groups().diseased()),
            settings()));
  }
}
