package io.robroc.sampling;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The units that some rows come from: their subjects if they have any, or else the rows. */
public final class Units implements Accumulator<Units> {
  /** More would widen no interval, and are not counted. */
  private static final int MOST = 100_000;

  /** With fewer, a sample of whole subjects would tell less than one of rows. */
  private static final int FEWEST_SAMPLED = 100;

  private final Set<Double> subjects = new HashSet<>();
  private final BitSet strata = new BitSet();
  private long rows;

  static Units of(Rows rows) {
    Units units =
        rows.has(Role.SUBJECT) || rows.has(Role.STRATUM) ? rows.fold(Units::new) : new Units();
    units.rows = rows.count();
    return units;
  }

  /**
   * About so many rows, or all if they are no more: of whole subjects, unless those are few and
   * large.
   */
  public static Block sample(Rows rows, int size, long seed) {
    if (rows.has(Role.SUBJECT) && rows.count() > size) {
      Rows whole = rows.filter(share(size / (double) rows.count()));
      if (of(whole).count() >= FEWEST_SAMPLED) {
        return whole.sample(2 * size, seed);
      }
    }
    return rows.sample(size, seed);
  }

  /** The number of each row's unit, from 0 in the order in which they appear. */
  public static int[] numbers(Block rows) {
    Map<Double, Integer> known = new HashMap<>();
    return rows.has(Role.SUBJECT)
        ? Arrays.stream(rows.get(Role.SUBJECT))
            .mapToInt(code -> known.computeIfAbsent(code, unused -> known.size()))
            .toArray()
        : IntStream.range(0, rows.size()).toArray();
  }

  /** The sum of some values over each unit, by its {@link #numbers}. */
  public static double[] totals(int[] units, double[] values) {
    double[] totals = new double[Arrays.stream(units).max().orElse(-1) + 1];
    IntStream.range(0, units.length).forEach(row -> totals[units[row]] += values[row]);
    return totals;
  }

  /** A subject's value in the role {@link Role#SUBJECT}. */
  public static double code(String subject) {
    return RandomStreams.of(0, subject.chars().asLongStream().toArray()).nextDouble();
  }

  /** That of a survey's primary unit. Draws and limits rest on this spelling of its key. */
  public static double code(String stratum, String name) {
    return code("Unit[stratum=" + stratum + ", name=" + name + "]");
  }

  /** 1 for the rows of about this share of the subjects, and 0 for the others. */
  static Rows.Values share(double share) {
    Rows.Values codes = block -> block.get(Role.SUBJECT);
    return codes.then(code -> code < share ? 1 : 0);
  }

  @Override
  public void add(Block block) {
    Arrays.stream(block.roles().getOrDefault(Role.SUBJECT, new double[0])).forEach(this::add);
    Arrays.stream(block.roles().getOrDefault(Role.STRATUM, new double[0]))
        .forEach(stratum -> strata.set((int) stratum));
  }

  private void add(double subject) {
    if (subjects.size() < MOST) {
      subjects.add(subject);
    }
  }

  @Override
  public void merge(Units other) {
    other.subjects.forEach(this::add);
    strata.or(other.strata);
    rows += other.rows;
  }

  /** A survey's degrees of freedom. A subgroup has those of its own units and strata. */
  double lessStrata() {
    return (double) (count() - strata.cardinality());
  }

  long count() {
    return subjects.isEmpty() ? rows : subjects.size();
  }
}
