package io.robroc.inference;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.CohortModel;
import io.robroc.estimator.Estimator;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.sampling.Bounds;
import io.robroc.sampling.Counting;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.settings.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says which of the figures that were asked for lie so far out that no row bounds them. */
public final class BeyondData {
  private BeyondData() {}

  /** Of the leading estimator among those whose model has no tails. */
  static Optional<Problem> of(MarkerResult marker, ByGroup<Counting> all) {
    CohortModel model = marker.cohort().model();
    Analysis analysis = model.analysis();
    List<Estimator> bare =
        model.estimators().stream().filter(each -> !analysis.hasTails(each)).toList();
    if (bare.isEmpty()) {
      return Optional.empty();
    }
    Estimates estimates = marker.estimates(Estimator.leading(bare));
    ByGroup<Counting> rows = estimates.counting(all);
    // Nobody who takes the whole curve has asked for its ends.
    double[] fpfs =
        Arrays.equals(analysis.drawnFpfs(), analysis.fpfs())
            ? new double[] {Analysis.nearestUsual(analysis.fpfs())}
            : analysis.fpfs();
    if (analysis.isReference()) {
      return warning(
          Stream.of(thresholds("--fpf", analysis.fpfs(), model, Group.HEALTHY, rows.healthy())));
    }
    return warning(
        Stream.of(
            thresholds("--fpf", fpfs, model, Group.HEALTHY, rows.healthy()),
            thresholds("--tpf", analysis.tpfs(), model, Group.DISEASED, rows.diseased()),
            ratios(estimates, rows.healthy())));
  }

  /** Of the threshold that a saved model scores by. */
  public static Optional<Problem> of(CohortModel model, Estimator estimator, double... fpfs) {
    Counting rows =
        new Counting(
            model.effectiveRows(estimator, Group.HEALTHY)
                * model.fit(estimator).localShare(Group.HEALTHY),
            1,
            Resampling.NONE.level(),
            new Bounds(0, 0));
    return model.analysis().hasTails(estimator)
        ? Optional.empty()
        : warning(Stream.of(thresholds("--fpf", fpfs, model, Group.HEALTHY, rows)));
  }

  private static Optional<Problem> warning(Stream<String> parts) {
    return Optional.of(parts.filter(part -> !part.isEmpty()).collect(Collectors.joining("; ")))
        .filter(text -> !text.isEmpty())
        .map(
            text ->
                Problem.warning(
                    "beyond_data",
                    text
                        + ". Such a figure rests on the most extreme rows, and the data bound it on"
                        + " one side only."));
  }

  private static String thresholds(
      String flag, double[] fractions, CohortModel model, Group group, Counting rows) {
    double[] open =
        Arrays.stream(fractions)
            .filter(share -> share > 0 && share < 1 && isOpen(rows, share))
            .toArray();
    if (open.length == 0) {
      return "";
    }
    double needed = Arrays.stream(open).map(rows::rowsToBound).max().orElseThrow();
    String name =
        model.analysis().isReference()
            ? "the limit for --centiles "
                + list(
                    Arrays.stream(open)
                        .map(share -> Math.rint(1e10 * (1 - share)) / 1e8)
                        .sorted()
                        .toArray())
            : "the threshold for " + flag + " " + list(open);
    return needed <= rows.rows()
        ? name + " lies at the cut-off for outliers, where rejected rows may be sound"
        : String.format(
            "%s needs %s, and there are %s",
            name,
            Wording.count(
                (long) Math.ceil(needed * ((double) model.rows(group) / rows.rows()) - 1e-6),
                Wording.label(group) + " row"),
            Decimals.grouped(model.rows(group)));
  }

  private static String ratios(Estimates estimates, Counting healthy) {
    double[] thresholds = estimates.decision().thresholds();
    double[] specificities = estimates.of(Statistic.SPECIFICITY);
    double[] open =
        IntStream.range(0, specificities.length)
            .filter(k -> isOpen(healthy, 1 - specificities[k]))
            .mapToDouble(k -> thresholds[k % thresholds.length])
            .sorted()
            .distinct()
            .toArray();
    return open.length == 0
        ? ""
        : "a likelihood ratio of --threshold "
            + list(open)
            + " needs "
            + Wording.count((long) Math.ceil(-Math.log(healthy.tail())), "healthy row")
            + " on each side of it, and has fewer"
            + (specificities.length > thresholds.length ? " at some grid points" : "");
  }

  private static boolean isOpen(Counting rows, double share) {
    Bounds ranks = rows.ranks(share);
    return ranks.lower() == 0 || ranks.upper() == 1;
  }

  private static String list(double[] values) {
    return Arrays.stream(values).limit(6).mapToObj(Decimals::exact).collect(Collectors.joining(","))
        + (values.length > 6 ? " and " + (values.length - 6) + " more" : "");
  }
}
