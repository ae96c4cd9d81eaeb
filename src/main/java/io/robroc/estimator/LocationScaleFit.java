package io.robroc.estimator;

import io.robroc.data.Block;
import io.robroc.roc.AucTable;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.LocationScale;
import io.robroc.roc.LocationScaleRoc;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The curves that two groups' means, scales and residuals induce, however those were fitted.
 *
 * @param <G> the type of a group's fit
 */
public abstract class LocationScaleFit<G extends LocationScaleGroup> implements FittedRoc {
  private final ByGroup<G> groups;
  private final Settings settings;
  private final LocationScaleRoc roc;
  private transient @Nullable AucTable aucTable;

  protected LocationScaleFit(ByGroup<G> groups, Settings settings) {
    this.groups = groups;
    this.settings = settings;
    roc =
        new LocationScaleRoc(
            groups.map(Residuals::distribution),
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
  public Optional<Residuals> residuals(Group group) {
    return Optional.of(groups.get(group));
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

  protected final boolean hasConstantScales() {
    return groups.healthy().hasConstantScale() && groups.diseased().hasConstantScale();
  }

  private synchronized AucTable aucTable() {
    if (aucTable == null) {
      aucTable = new AucTable(roc, groups.healthy().hasFewPoints(), hasConstantScales());
    }
    return aucTable;
  }

  protected final ByGroup<G> groups() {
    return groups;
  }

  protected final Settings settings() {
    return settings;
  }
}
