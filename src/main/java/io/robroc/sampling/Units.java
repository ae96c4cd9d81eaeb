package io.robroc.sampling;

import io.robroc.data.Accumulator;
import io.robroc.data.Block;
import io.robroc.data.RandomStreams;
import io.robroc.data.Role;
import io.robroc.data.Rows;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** The units that some rows come from: their subjects if they have any, or else the rows. */
public final class Units implements Accumulator<Units> {
  /** More would widen no interval, and are not counted. */
  private static final int MOST = 100_000;

  private final Set<Double> subjects = new HashSet<>();
  private long rows;

  static Units of(Rows rows) {
    Units units = rows.has(Role.SUBJECT) ? rows.fold(Units::new) : new Units();
    units.rows = rows.count();
    return units;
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
    Arrays.stream(block.get(Role.SUBJECT)).forEach(this::add);
  }

  private void add(double subject) {
    if (subjects.size() < MOST) {
      subjects.add(subject);
    }
  }

  @Override
  public void merge(Units other) {
    other.subjects.forEach(this::add);
  }

  long count() {
    return subjects.isEmpty() ? rows : subjects.size();
  }
}
