package io.robroc.estimator.bayes;

import io.robroc.data.Block;
import io.robroc.data.Tasks;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.Posterior;
import io.robroc.estimator.Stored;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.roc.Placements;
import io.robroc.roc.RocCurve;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The posterior of both groups, and its mean curves. */
final class BayesRoc implements FittedRoc, Posterior {
  private static final int MAX_REMEMBERED = 2000;
  private static final int MAX_TASKS = 16;

  /** From here the prior widens a group by a seventh or more. */
  private static final double LARGE_PRIOR_SHARE = 0.25;

  private final ByGroup<GroupPosterior> groups;
  private final int chains;

  /** The first that were asked for, which are those of the grid and of common covariates. */
  private transient @Nullable Map<List<Double>, PosteriorCurve> remembered;

  private record Summed<R extends Serializable>(R summary, PosteriorCurve.Means means)
      implements Serializable {
    static <R extends Serializable> Summed<R> of(
        PosteriorCurve curve, double[] fpfs, Summary<R> summary) {
      List<SolvedCurve> solved = SolvedCurve.of(curve.drawn(), fpfs);
      return new Summed<>(summary.apply(List.copyOf(solved)), PosteriorCurve.means(solved, fpfs));
    }
  }

  BayesRoc(ByGroup<GroupPosterior> groups, int chains) {
    this.groups = groups;
    this.chains = chains;
  }

  @Override
  public List<Optional<RocCurve>> curves(Block points) {
    return at(points).stream()
        .map(
            curve ->
                curve.isDefined(Group.HEALTHY) && curve.isDefined(Group.DISEASED)
                    ? Optional.<RocCurve>of(curve)
                    : Optional.<RocCurve>empty())
        .toList();
  }

  @Override
  public <R extends Serializable> List<R> summarise(
      Block points, double[] fpfs, Summary<R> summary, Tasks tasks) {
    int size = points.size();
    int count = Math.min(MAX_TASKS, size);
    List<Summed<R>> all =
        tasks
            .run(
                "Finding credible limits",
                count,
                task ->
                    at(points).subList(task * size / count, (task + 1) * size / count).stream()
                        .map(curve -> Summed.of(curve, fpfs, summary))
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    List<PosteriorCurve> curves = at(points);
    IntStream.range(0, size).forEach(point -> curves.get(point).remember(all.get(point).means));
    return all.stream().map(Summed::summary).toList();
  }

  @Override
  public Stored state(Group group) {
    return groups.get(group).state();
  }

  @Override
  public Placements place(Block rows, double[] fpfs) {
    return new PosteriorPlacements(at(rows), rows.response(), fpfs);
  }

  @Override
  public double[] centres(Group group, Block points) {
    return at(points).stream()
        .mapToDouble(curve -> curve.isDefined(group) ? curve.upperQuantile(group, 0.5) : Double.NaN)
        .toArray();
  }

  @Override
  public List<Problem> warnings(Block points) {
    return Stream.of(Group.values())
        .filter(group -> FitCriteria.priorShare(figures(group)) > LARGE_PRIOR_SHARE)
        .map(
            group ->
                Problem.warning(
                    "prior_dominates",
                    String.format(
                        "about %s of the variance in the bayes fit of the %s group comes from its"
                            + " prior, so the group is too wide and the curves too flat. The rows"
                            + " are few, or lie close to their fit beside the marker's whole range,"
                            + " as when there are far outliers. Use --estimator robust.",
                        Wording.percent(FitCriteria.priorShare(figures(group))),
                        Wording.label(group))))
        .toList();
  }

  @Override
  public Map<String, Double> figures(Group group) {
    return groups.get(group).figures();
  }

  @Override
  public Optional<Posterior> posterior() {
    return Optional.of(this);
  }

  @Override
  public int chains() {
    return chains;
  }

  @Override
  public int draws() {
    return groups.healthy().draws().size();
  }

  @Override
  public double[] placements(Block rows, int row) {
    GroupPosterior healthy = groups.healthy();
    return healthy.draws().at(healthy.terms(rows, row)).stream()
        .mapToDouble(law -> law.shareAbove(rows.response()[row]))
        .toArray();
  }

  private synchronized List<PosteriorCurve> at(Block points) {
    Map<List<Double>, PosteriorCurve> known = remembered == null ? new HashMap<>() : remembered;
    remembered = known;
    ByGroup<Block> terms = groups.map(group -> group.design().apply(points));
    List<PosteriorCurve> curves = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      int row = i;
      List<Double> key = Arrays.stream(points.row(row)).boxed().toList();
      PosteriorCurve curve = known.get(key);
      if (curve == null) {
        curve =
            new PosteriorCurve(groups.map(GroupPosterior::draws), terms.map(own -> own.row(row)));
        if (known.size() < MAX_REMEMBERED) {
          known.put(key, curve);
        }
      }
      curves.add(curve);
    }
    return curves;
  }
}
