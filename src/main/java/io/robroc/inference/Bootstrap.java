package io.robroc.inference;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import io.robroc.data.Streams;
import io.robroc.data.Tasks;
import io.robroc.data.Vectors;
import io.robroc.estimator.Estimator;
import io.robroc.procedure.Fitted;
import io.robroc.procedure.Procedure;
import io.robroc.roc.AdjustedCurve;
import io.robroc.roc.ByGroup;
import io.robroc.sampling.Freedom;
import io.robroc.sampling.Replicates;
import io.robroc.sampling.SampleDesign;
import io.robroc.settings.InputException;
import io.robroc.settings.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a draw needs, so that any machine can compute any of them.
 *
 * <p>Large groups are resampled through a subsample of m of their n rows. An estimate's error is
 * nearly a sum of independent parts from the two groups, and each shrinks as the root of the rows.
 * So a draw moves the estimate from all rows by {@code sqrt(m / n)} times what each group's
 * resampling moves that from the subsample.
 */
final class Bootstrap implements Serializable {

  private final SampleDesign design;
  private final Resampling resampling;
  private final Questions questions;
  private final long seed;
  private final int mostTasks;
  private final ByGroup<Block> blocks;
  private final Replicates replicates;
  private final boolean subsampled;
  private final ByGroup<Double> shrinkage;
  private final Fitted base;
  private final Map<Estimator, Map<Figure, double[]>> observed;

  /** What the draws vary about: the estimates from a subsample, or from a fit that smooths less. */
  private final Map<Estimator, Map<Figure, double[]>> baseline;

  /** Some of one estimator's draws, and why others failed. */
  record Run(Map<Figure, DrawnValues> figures, List<String> failures) implements Serializable {
    /** The figure at the grid's points whose draws are all kept. */
    static Figure leading(Map<Figure, ?> figures) {
      return Figure.of(
          figures.containsKey(Figure.of(Statistic.AUC)) ? Statistic.AUC : Statistic.THRESHOLD);
    }

    DrawnValues leading() {
      return requireNonNull(figures.get(leading(figures)));
    }

    private Run merge(Run other) {
      other.figures.forEach((figure, more) -> figures.merge(figure, more, DrawnValues::merge));
      failures.addAll(other.failures);
      return this;
    }
  }

  /** Rows that are {@code large} are resampled through a subsample. */
  Bootstrap(
      Study study,
      Fitted whole,
      ByGroup<Rows> rows,
      Questions asked,
      boolean large,
      long studySeed) {
    design = study.design();
    resampling = study.resampling();
    Room room =
        new Room(
            whole.model().analysis(),
            asked.fpfs().length,
            asked.points().size(),
            whole.models().size(),
            resampling);
    room.require();
    mostTasks = Math.min(room.tasks(), resampling.draws());
    seed = RandomStreams.derive(studySeed, Streams.BOOTSTRAP);
    ByGroup<Double> shares = study.resampledShares(rows, large);
    blocks =
        ByGroup.together(
            rows,
            group -> design.subsample(rows.get(group).without(Role.FOLD), shares.get(group), seed));
    if (blocks.healthy().size() == 0 || blocks.diseased().size() == 0) {
      throw new InputException(
          "too_few_rows",
          "the subsample for --bootstrap has no row of one group. Use --strategy local, or a finer"
              + " --cluster.");
    }
    subsampled = Collections.min(shares.both()) < 1;
    shrinkage = shares.map(design::shrinkage);
    replicates = design.replicates(blocks);
    questions = asked.with(Contrasts.of(whole.model(), Block.join(blocks.both())));
    observed = measure(whole, whole.model(), rows.diseased());
    // At that size the choice of a transform no longer varies.
    boolean smooths = whole.model().estimators().stream().anyMatch(Estimator.Trait.SMOOTHS);
    Fitted refitted =
        subsampled || smooths ? whole.settled().refit(blocks.map(Rows::of), seed) : whole;
    base = subsampled ? refitted : whole;
    baseline =
        subsampled || smooths
            ? measure(refitted, refitted.model(), Rows.of(blocks.diseased()))
            : observed;
  }

  /** Makes all draws, sums them up for each estimator, and adds what must be said of them. */
  Map<Estimator, Draws> run(Tasks tasks, List<Problem> warnings) {
    int count = Math.min(mostTasks, tasks.width());
    Map<Estimator, Run> runs = new LinkedHashMap<>();
    tasks
        .run(
            "Resampling",
            count,
            task -> run(task * resampling.draws() / count, (task + 1) * resampling.draws() / count))
        .forEach(some -> some.forEach((estimator, run) -> runs.merge(estimator, run, Run::merge)));
    Freedom freedom = Freedom.least(design.freedom(blocks.map(Rows::of)));
    design.warning(freedom).filter(warning -> !warnings.contains(warning)).ifPresent(warnings::add);
    Percentiles percentiles = new Percentiles(resampling, freedom);
    warnings.addAll(percentiles.warnings(runs));
    Map<Estimator, Draws> draws = new LinkedHashMap<>();
    runs.forEach(
        (estimator, run) ->
            draws.put(
                estimator,
                percentiles.of(
                    design.method(subsampled),
                    run,
                    contrasts(estimator),
                    requireNonNull(observed.get(estimator)))));
    return draws;
  }

  /** Each draw depends on the seed and its number alone. */
  private Map<Estimator, Run> run(int from, int to) {
    Map<Estimator, Run> runs = new LinkedHashMap<>();
    base.model().estimators().forEach(estimator -> runs.put(estimator, emptyRun(estimator)));
    for (int draw = from; draw < to; draw++) {
      add(runs, base, replicates.draw(RandomStreams.of(seed, draw)).map(Rows::of), draw);
    }
    return runs;
  }

  private Run emptyRun(Estimator estimator) {
    Run run = new Run(new HashMap<>(), new ArrayList<>());
    requireNonNull(observed.get(estimator))
        .forEach(
            (figure, values) -> {
              boolean tested = figure.statistic() == Statistic.CONTRASTS;
              // The band and the tests need whole draws.
              boolean whole =
                  tested
                      || figure.equals(Run.leading(requireNonNull(observed.get(estimator))))
                      || resampling.keeps(figure.statistic());
              double[] marks =
                  tested || figure.isDifference()
                      ? new double[tested ? contrasts(estimator).names().size() : values.length]
                      : subsampled || !estimator.is(Estimator.Trait.SMOOTHS)
                          ? values
                          : get(baseline, estimator, figure);
              run.figures.put(
                  figure, new DrawnValues(marks, resampling.rank(resampling.draws()), whole));
            });
    return run;
  }

  private void add(Map<Estimator, Run> runs, Fitted some, ByGroup<Rows> rows, int draw) {
    List<Estimator> estimators = some.model().estimators();
    long fitSeed = RandomStreams.derive(seed, draw, Streams.FIT_OF_DRAW);
    try {
      Fitted fitted = some.refit(rows, fitSeed);
      Analysis original = some.model().analysis();
      CohortModel settled =
          fitted.model().analysis().scale().equals(original.scale())
              ? fitted.model()
              : some.model().refit(original, Procedure.ofMarker(0, rows), fitSeed);
      Map<Estimator, Map<Figure, double[]>> values = measure(fitted, settled, rows.diseased());
      if (subsampled) {
        boolean alike = shrinkage.healthy().equals(shrinkage.diseased());
        rescale(
            values, alike ? values : withHealthyAsTheyAre(fitted, some, rows.diseased(), fitSeed));
      }
      for (Estimator estimator : estimators) {
        Run run = requireNonNull(runs.get(estimator));
        if (fitted.converged(estimator)) {
          run.figures.forEach(
              (figure, drawn) ->
                  drawn.add(draw + 1, kept(estimator, figure, get(values, estimator, figure))));
        } else {
          run.failures.add("not_converged");
        }
      }
    } catch (InputException e) {
      if (estimators.size() == 1) {
        requireNonNull(runs.get(estimators.get(0))).failures.add(e.problem().code());
      } else {
        // One estimator's failure must not cost the others their draws.
        estimators.forEach(one -> add(runs, some.only(List.of(one)), rows, draw));
      }
    }
  }

  private Map<Estimator, Map<Figure, double[]>> withHealthyAsTheyAre(
      Fitted fitted, Fitted some, Rows diseased, long fitSeed) {
    Fitted half =
        fitted
            .withHealthyOf(base)
            .orElseGet(
                () -> some.refit(new ByGroup<>(Rows.of(blocks.healthy()), diseased), fitSeed));
    return measure(half, half.model(), diseased);
  }

  /** The second argument has the diseased resampled, and the healthy as they are. */
  private void rescale(
      Map<Estimator, Map<Figure, double[]>> values, Map<Estimator, Map<Figure, double[]>> half) {
    values.forEach(
        (estimator, figures) ->
            figures.replaceAll(
                (figure, both) -> {
                  double[] whole = get(observed, estimator, figure);
                  double[] neither = get(baseline, estimator, figure);
                  double[] diseased = get(half, estimator, figure);
                  return IntStream.range(0, both.length)
                      .mapToDouble(
                          k ->
                              whole[k]
                                  + shrinkage.healthy() * (both[k] - diseased[k])
                                  + shrinkage.diseased() * (diseased[k] - neither[k]))
                      .toArray();
                }));
  }

  /**
   * Under the null hypothesis the contrasts vary about zero as the draws' do about the observed.
   */
  private double[] kept(Estimator estimator, Figure figure, double[] values) {
    return figure.statistic() == Statistic.CONTRASTS
        ? contrasts(estimator).sizes(Vectors.moved(values, -1, get(observed, estimator, figure)))
        : values;
  }

  /**
   * The settled model is on the original's transform, where coefficients mean what they do there.
   */
  private Map<Estimator, Map<Figure, double[]>> measure(
      Fitted fitted, CohortModel settled, Rows diseased) {
    List<Integer> markers = IntStream.range(0, fitted.models().size()).boxed().toList();
    List<Map<Estimator, AdjustedCurve>> adjusted =
        markers.stream()
            .map(
                marker ->
                    questions.statistics().contains(Statistic.ADJUSTED_AUC)
                        ? fitted.models().get(marker).adjusted(Procedure.ofMarker(marker, diseased))
                        : Map.<Estimator, AdjustedCurve>of())
            .toList();
    Map<Estimator, Map<Figure, double[]>> all = new HashMap<>();
    for (Estimator estimator : fitted.model().estimators()) {
      List<Estimates> estimates =
          markers.stream()
              .map(
                  marker ->
                      new Estimates(
                          questions,
                          fitted.models().get(marker),
                          estimator,
                          adjusted.get(marker).get(estimator),
                          fitted
                              .models()
                              .get(marker)
                              .curvesWhereDefined(estimator, questions.points())))
              .toList();
      Estimates ofTerms = new Estimates(questions, settled, estimator, null, List.of());
      Map<Figure, double[]> values = new HashMap<>();
      for (Statistic statistic : questions.statistics()) {
        values.put(
            Figure.of(statistic),
            (statistic.scope().isOnWorkingScale() ? ofTerms : estimates.get(0)).of(statistic));
        if (markers.size() > 1 && Statistic.COMPARED.contains(statistic)) {
          Stream.of(Figure.second(statistic), Figure.difference(statistic))
              .forEach(figure -> values.put(figure, figure.values(estimates)));
        }
      }
      all.put(estimator, values);
    }
    return all;
  }

  private Contrasts contrasts(Estimator estimator) {
    return requireNonNull(questions.contrasts().get(estimator));
  }

  private static double[] get(
      Map<Estimator, Map<Figure, double[]>> values, Estimator estimator, Figure figure) {
    return requireNonNull(requireNonNull(values.get(estimator)).get(figure));
  }
}
