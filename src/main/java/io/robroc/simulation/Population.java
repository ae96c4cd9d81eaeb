package io.robroc.simulation;

import io.robroc.data.Block;
import io.robroc.data.Role;
import io.robroc.formula.Arithmetic;
import io.robroc.roc.Group;
import io.robroc.roc.Transform;
import io.robroc.settings.Decimals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One group of a scenario: {@code marker = mean(x) + scale(x) * e} on the true scale, with x
 * uniform.
 */
record Population(
    int size,
    Interval x,
    Arithmetic mean,
    Arithmetic scale,
    ErrorDistribution errors,
    Contamination outliers,
    Transform trueScale,
    Dependence dependence,
    @Nullable Survey survey)
    implements Serializable {
  static final List<String> COLUMNS = List.of("x");

  /**
   * How errors are tied to each other, by the correlation of their normal scores.
   *
   * @param visits the neighbouring rows that are one subject's
   * @param second the correlation with a second marker; NaN where there is none
   * @param secondShift what the second marker adds to the errors
   */
  record Dependence(int visits, double withinSubject, double second, double secondShift)
      implements Serializable {
    boolean hasSecond() {
      return !Double.isNaN(second);
    }

    boolean isAbsent() {
      return visits == 1 && !hasSecond();
    }
  }

  static Block points(double[] xs) {
    return new Block(new double[xs.length], new double[][] {xs});
  }

  /** Takes the scores of a survey's units, if it is one. */
  Block draw(RandomGenerator random, Group group, double[] unitScores) {
    int[] units = new int[size];
    double[] scores = new double[size];
    boolean independent = dependence.isAbsent() && survey == null;
    double[] xs = new double[size];
    double[] first = new double[size];
    double[] second = new double[dependence.hasSecond() ? size : 0];
    double[] subjects = new double[size];
    double[] shared = new double[3];
    for (int i = 0; i < size; i++) {
      xs[i] = (i < outliers.rows() ? outliers.x() : x).draw(random);
      if (independent) {
        first[i] = errors.draw(random);

        continue;
      }
      if (i % dependence.visits == 0) {
        shared = new double[] {random.nextDouble(), random.nextGaussian(), random.nextGaussian()};
      }
      subjects[i] = shared[0];
      scores[i] = survey == null ? random.nextGaussian() : survey.drawScore(random, group);
      double score = mix(shared[1], scores[i], Math.sqrt(dependence.withinSubject));
      if (survey != null) {
        units[i] = (int) (subjects[i] * unitScores.length);
        score = mix(unitScores[units[i]], score, Math.sqrt(survey.correlation()));
      }
      first[i] = errors.fromNormal(score);
      if (dependence.hasSecond()) {
        double own = mix(shared[2], random.nextGaussian(), Math.sqrt(dependence.withinSubject));
        second[i] = errors.fromNormal(mix(score, own, dependence.second)) + dependence.secondShift;
      }
    }
    if (independent) {
      Arrays.setAll(subjects, i -> random.nextDouble());
    }
    double[] recorded = xs.clone();
    for (int i = 0; i < outliers.rows(); i++) {
      recorded[i] += outliers.xError();
    }
    Block block = points(recorded).withResponse(markers(xs, first)).with(Role.SUBJECT, subjects);
    block = survey == null ? block : survey.describe(block, group, units, scores);
    return dependence.hasSecond() ? block.with(Role.SECOND_MARKER, markers(xs, second)) : block;
  }

  /** NaN where the true scale has no marker for a value, which fails the replication. */
  double marker(double value) {
    return trueScale.invert(value).orElse(Double.NaN);
  }

  /** All that its samples depend on. A change of this text changes every random stream. */
  String identity() {
    List<Object> parts =
        new ArrayList<>(List.of(size, x.text(), mean.text(), scale.text(), errors.text()));
    if (outliers.rows() > 0) {
      parts.addAll(
          List.of(
              outliers.rows(),
              Decimals.exact(outliers.shift()),
              Decimals.exact(outliers.spread()),
              outliers.x().text()));
    }
    if (!dependence.isAbsent()) {
      parts.addAll(
          List.of(
              dependence.visits,
              Decimals.exact(dependence.withinSubject),
              Decimals.exact(dependence.second),
              Decimals.exact(dependence.secondShift)));
    }
    if (survey != null) {
      parts.addAll(
          List.of(
              survey.strata(),
              survey.units(),
              Decimals.exact(survey.correlation()),
              Decimals.exact(survey.oversampling())));
    }
    return parts.stream().map(Object::toString).collect(Collectors.joining(";"));
  }

  private double[] markers(double[] xs, double[] drawn) {
    double[] means = mean.evaluate(points(xs));
    double[] scales = scale.evaluate(points(xs));
    double[] markers = new double[size];
    for (int i = 0; i < size; i++) {
      boolean outlier = i < outliers.rows();
      double error = outlier ? outliers.shift() + outliers.spread() * drawn[i] : drawn[i];
      markers[i] = marker(means[i] + scales[i] * error) * (outlier ? outliers.factor() : 1);
    }
    return markers;
  }

  /** A standard normal with the given correlation to the first of two independent ones. */
  private static double mix(double first, double second, double correlation) {
    return correlation * first + Math.sqrt(1 - correlation * correlation) * second;
  }
}
