package io.robroc.simulation;

import io.robroc.data.RandomStreams;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import java.io.Serializable;
import java.util.random.RandomGenerator;

/**
 * Made-up subjects from a known model; docs/reference/synthetic-data.md states it. A subject
 * depends on the seed and the id alone, so a larger cohort starts with the rows of a smaller one.
 *
 * @param outlierShare the chance that a subject's marker is a gross error
 */
public record SyntheticCohort(long sites, double outlierShare, long seed) implements Serializable {
  private static final double PREVALENCE = 0.3;

  /** One row. */
  public record Subject(
      long id, String site, double age, String sex, double bmi, boolean diseased, double marker) {}

  public SyntheticCohort {
    if (sites < 1) {
      throw InputException.usage("--sites " + sites + " is too few. Use 1 or more.");
    }
    if (!(outlierShare >= 0 && outlierShare < 1)) {
      throw InputException.usage(
          "--outliers "
              + Decimals.exact(outlierShare)
              + " is not a share of at least 0 and below 1. Write 5% as 0.05.");
    }
  }

  /** Ids count from 1. */
  public Subject subject(long id) {
    RandomGenerator random = RandomStreams.of(seed, id);
    double age = round(random.nextDouble(20, 80), 10);
    boolean male = random.nextBoolean();
    double bmi = round(random.nextGaussian(27, 4), 10);
    boolean diseased = random.nextDouble() < PREVALENCE;
    double error = random.nextGaussian();
    if (random.nextDouble() < outlierShare) {
      error += random.nextDouble(10, 20);
    }
    double marker =
        diseased
            ? 65 + 0.6 * age + (male ? 5 : 0) + 0.8 * bmi + 12 * error
            : 75 + 0.2 * age + (male ? 3 : 0) + 0.5 * bmi + 8 * error;
    return new Subject(id, site(id), age, male ? "M" : "F", bmi, diseased, round(marker, 1000));
  }

  /** Padded with zeros, so that names sort as their numbers do. */
  private String site(long id) {
    String number = Long.toString((id - 1) % sites + 1);
    return "S" + "0".repeat(Long.toString(sites).length() - number.length()) + number;
  }

  private static double round(double value, double parts) {
    return Math.rint(value * parts) / parts;
  }
}
