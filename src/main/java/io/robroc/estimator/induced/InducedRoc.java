package io.robroc.estimator.induced;

import io.robroc.data.Block;
import io.robroc.data.Vectors;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.ResidualSettings;
import io.robroc.estimator.Residuals;
import io.robroc.estimator.Stored;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.regression.RegressionFit;
import io.robroc.roc.AucTable;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.LocationScale;
import io.robroc.roc.LocationScaleRoc;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A regression in each group, and the curves that the two induce. */
final class InducedRoc implements FittedRoc {
  private final ByGroup<GroupFit> groups;
  private final Settings settings;
  private final LocationScaleRoc roc;
  private transient @Nullable AucTable aucTable;

  InducedRoc(ByGroup<GroupFit> groups, Settings settings) {
    this.groups = groups;
    this.settings = settings;
    roc =
        new LocationScaleRoc(
            groups.map(GroupFit::distribution),
            settings.get(ResidualSettings.QUANTILE),
            settings.get(ResidualSettings.ERRORS));
  }

  @Override
  public List<Optional<RocCurve>> curves(Block points) {
    LocationScale[] healthy = groups.healthy().at(points);
    LocationScale[] diseased = groups.diseased().at(points);
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                healthy[i].isDefined() && diseased[i].isDefined()
                    ? Optional.of(roc.curve(healthy[i], diseased[i]))
                    : Optional.<RocCurve>empty())
        .toList();
  }

  @Override
  public Stored state(Group group) {
    return groups.get(group).state();
  }

  @Override
  public Placements place(Block rows, double[] fpfs) {
    return roc.place(groups.healthy().at(rows), rows.response(), fpfs);
  }

  @Override
  public double[] aucs(Block points) {
    LocationScale[] healthy = groups.healthy().at(points);
    LocationScale[] diseased = groups.diseased().at(points);
    AucTable table = aucTable();
    double[] aucs = new double[points.size()];
    Arrays.setAll(
        aucs,
        i ->
            healthy[i].isDefined() && diseased[i].isDefined()
                ? table.auc(healthy[i], diseased[i])
                : Double.NaN);
    return aucs;
  }

  @Override
  public double[] centres(Group group, Block points) {
    return Stream.of(groups.get(group).at(points)).mapToDouble(LocationScale::mean).toArray();
  }

  @Override
  public List<Coefficient> coefficients() {
    return Stream.of(Group.values())
        .flatMap(group -> groups.get(group).coefficients(group).stream())
        .toList();
  }

  @Override
  public Optional<Residuals> residuals(Group group) {
    return Optional.of(groups.get(group));
  }

  @Override
  public Convergence convergence(Group group) {
    RegressionFit regression = groups.get(group).regression();
    return new Convergence(regression.converged(), regression.iterations());
  }

  /** The gap between the means in diseased scales, and the log ratio of the scales. */
  @Override
  public List<double[]> accuracy(Block points) {
    LocationScale[] healthy = groups.healthy().at(points);
    LocationScale[] diseased = groups.diseased().at(points);
    double[] gaps = new double[points.size()];
    double[] ratios = new double[points.size()];
    Arrays.setAll(gaps, i -> diseased[i].standardise(healthy[i].mean()));
    Arrays.setAll(ratios, i -> Math.log(healthy[i].scale() / diseased[i].scale()));
    return hasConstantScales() ? List.of(gaps) : List.of(gaps, ratios);
  }

  @Override
  public Optional<List<String>> additiveTerms() {
    Design design = groups.healthy().design();
    return design.formula().isLinear() && hasConstantScales()
        ? Optional.of(
            groups.both().stream()
                .flatMap(own -> own.design().coefficientsByTerm().keySet().stream())
                .distinct()
                .toList())
        : Optional.empty();
  }

  @Override
  public List<double[]> accuracyOfTerm(String term, Block points) {
    double[] gaps = new double[points.size()];
    for (Group group : Group.values()) {
      GroupFit own = groups.get(group);
      double[][] columns = own.design().apply(points).columns();
      own.design().coefficientsByTerm().getOrDefault(term, new BitSet()).stream()
          .forEach(
              j ->
                  Vectors.addTo(
                      gaps,
                      (group == Group.HEALTHY ? 1 : -1)
                          * own.regression().coefficients()[j]
                          / groups.diseased().scale(),
                      columns[j]));
    }
    return List.of(gaps);
  }

  @Override
  public Optional<FittedRoc> withHealthyOf(FittedRoc other) {
    return Optional.of(
        new InducedRoc(
            new ByGroup<>(((InducedRoc) other).groups.healthy(), groups.diseased()), settings));
  }

  private boolean hasConstantScales() {
    return groups.healthy().regression().scaleModel().isConstant()
        && groups.diseased().regression().scaleModel().isConstant();
  }

  private synchronized AucTable aucTable() {
    if (aucTable == null) {
      aucTable =
          new AucTable(
              roc,
              groups.healthy().design().covariates().stream().allMatch(Covariate::isFactor),
              hasConstantScales());
    }
    return aucTable;
  }
}
