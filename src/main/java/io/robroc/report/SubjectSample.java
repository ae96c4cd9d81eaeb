package io.robroc.report;

import static java.util.Objects.requireNonNullElse;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.estimator.Estimator;
import io.robroc.estimator.Residuals;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Direction;
import io.robroc.roc.Group;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The subjects that a report draws: all of a small group, and of a large one a sample of the kept
 * and one of the rejected.
 */
public final class SubjectSample implements Serializable {
  private static final int MAX_COVARIATES = 8;

  private final transient CohortModel model;
  private final int most;
  private final ByGroup<List<Subject>> subjects = ByGroup.of(group -> new ArrayList<>());

  /** One point of the charts. */
  public record Subject(
      Object label, double marker, List<Object> covariates, double residual, boolean rejected)
      implements Serializable {}

  /** For about so many kept rows of a group, and a third as many rejected ones. */
  public SubjectSample(CohortModel model, int most) {
    this.model = model;
    this.most = most;
  }

  /** The estimator whose residuals are shown, if any has some. */
  static Optional<Estimator> diagnosed(CohortModel model) {
    return model
        .rejecting()
        .or(
            () ->
                model.estimators().stream()
                    .filter(estimator -> model.fit(estimator).residuals(Group.HEALTHY).isPresent())
                    .findFirst());
  }

  static Optional<Residuals> residuals(CohortModel model, Group group) {
    return diagnosed(model).flatMap(estimator -> model.fit(estimator).residuals(group));
  }

  /** What turns a residual on the working scale into one that rises with the marker. */
  static int sign(CohortModel model) {
    return model.analysis().scale().direction() == Direction.HIGHER ? 1 : -1;
  }

  /** Takes some rows of a group. Their places in the input choose the sample. */
  public void add(
      Group group, Block values, IntToLongFunction positions, IntFunction<String> labels) {
    Residuals fit = residuals(model, group).orElse(null);
    if (most == 0 || fit == null) {
      return;
    }

    double rejected = (double) model.rejected(group);
    double keptChance = most / ((double) model.rows(group) - rejected);
    double rejectedChance = rejected == 0 ? 0 : most / 3.0 / rejected;
    IntToDoubleFunction luck = row -> RandomStreams.uniform(positions.applyAsLong(row));
    double highest = Math.max(keptChance, rejectedChance);
    int[] rows =
        IntStream.range(0, values.size())
            .filter(row -> luck.applyAsDouble(row) < highest)
            .toArray();
    double[] residuals = fit.of(model.analysis().scale().apply(values.select(rows)));
    for (int k = 0; k < rows.length; k++) {
      int row = rows[k];
      boolean out = fit.distribution().weight(residuals[k]) == 0;
      if (luck.applyAsDouble(row) < (out ? rejectedChance : keptChance)) {
        List<Object> covariates =
            Stream.of(model.decode(values, row))
                .limit(MAX_COVARIATES)
                .map(ChartData::cell)
                .toList();
        double residual = requireNonNullElse(ChartData.amount(sign(model) * residuals[k]), 0.0);
        Object label = ChartData.cell(labels.apply(row));
        of(group).add(new Subject(label, values.response()[row], covariates, residual, out));
      }
    }
  }

  /** Takes in those of later rows. */
  public void merge(SubjectSample later) {
    Stream.of(Group.values()).forEach(group -> of(group).addAll(later.of(group)));
  }

  List<Subject> of(Group group) {
    return subjects.get(group);
  }

  /** What is not shown, in words. */
  List<String> omissions() {
    if (diagnosed(model).isEmpty()) {
      return List.of("No estimator has residuals, so there are no diagnostics.");
    }
    if (most == 0) {
      return List.of("This is a summary report: it leaves out every patient's point and row.");
    }
    List<String> omissions = new ArrayList<>();
    for (Group group : model.analysis().groups()) {
      long rows = model.rows(group);
      if (of(group).size() < rows) {
        omissions.add(
            String.format(
                "The points and rows of the %s group are a random sample: %s of %s, with %s of the"
                    + " %s rejected. The rejected may be over-represented, and the outliers table"
                    + " has them all.",
                Wording.label(group),
                Decimals.grouped(of(group).size()),
                Wording.count(rows, "row"),
                of(group).stream().filter(Subject::rejected).count(),
                Decimals.grouped(model.rejected(group))));
      }
    }
    if (model.covariates().size() > MAX_COVARIATES) {
      omissions.add("Subjects are drawn against the first " + MAX_COVARIATES + " covariates only.");
    }
    return omissions;
  }
}
