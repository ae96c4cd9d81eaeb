package io.robroc.io.output;

import io.robroc.io.Location;
import io.robroc.io.PortableConfiguration;
import io.robroc.simulation.Replications;
import io.robroc.simulation.Scenario;
import io.robroc.simulation.Scores;
import io.robroc.simulation.Sweep;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * The finished chunks of a sweep, one file for each. A file is big-endian: for each estimator, the
 * doubles of its {@link Scores} column by column and then of its two sums; then each estimator's
 * problems, as by {@code writeUTF}; then the CRC-32 of all that, as a long.
 */
public record ChunkStore(String folder, PortableConfiguration hadoop) implements Serializable {
  static String name(Sweep.Chunk chunk) {
    return chunk.scenario() + "-" + chunk.first() + ".chunk";
  }

  /** Computes a chunk and stores it. It appears whole, and doing it twice does no harm. */
  public List<Scores> compute(Scenario scenario, Sweep.Chunk chunk) throws IOException {
    List<Scores> all = Replications.run(scenario, chunk.first(), chunk.count());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (Scores scores : all) {
      for (double[] values : arrays(scores)) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
        buffer.asDoubleBuffer().put(values);
        out.write(buffer.array());
      }
    }
    for (Scores scores : all) {
      for (String problem : scores.problems()) {
        out.writeUTF(problem);
      }
    }
    out.writeLong(checksum(bytes.toByteArray(), bytes.size()));
    Location file = locate(chunk);
    // A task's twin may end after the sweep has, and must not bring its folder back.
    if (file.sibling(UnfinishedSweep.FILE).exists()) {
      if (file.exists() && !isSound(bytes(file))) {
        file.delete();
      }
      file.writeOnce(bytes.toByteArray());
    }
    return all;
  }

  /** Reads a chunk; one that is lost or damaged is computed again. */
  public List<Scores> read(Scenario scenario, Sweep.Chunk chunk) throws IOException {
    byte[] bytes = bytes(locate(chunk));
    if (!isSound(bytes)) {
      return compute(scenario, chunk);
    }
    int length = bytes.length - Long.BYTES;
    List<Scores> all =
        scenario.estimators().stream()
            .map(unused -> Scores.empty(scenario, chunk.count()))
            .toList();
    DoubleBuffer doubles = ByteBuffer.wrap(bytes).asDoubleBuffer();
    all.forEach(scores -> arrays(scores).forEach(doubles::get));
    int start = Double.BYTES * doubles.position();
    DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(bytes, start, length - start));
    for (Scores scores : all) {
      for (int i = 0; i < chunk.count(); i++) {
        scores.problems()[i] = in.readUTF();
      }
    }
    return all;
  }

  /**
   * Copies neighbouring columns of one estimator from a chunk that {@link #read} has checked.
   *
   * @param target for each column, an array with a place for every replication of the scenario
   */
  public void readColumns(
      Scenario scenario, Sweep.Chunk chunk, int estimator, int firstColumn, double[][] target)
      throws IOException {
    int points = scenario.grid().length;
    long perEstimator =
        (long) Scores.aucColumn(points) * chunk.count()
            + 2L * points * scenario.analysis().fpfs().length;
    byte[] bytes = new byte[Double.BYTES * target.length * chunk.count()];
    Location file = locate(chunk);
    try (FSDataInputStream in = file.fileSystem().open(file.path())) {
      in.readFully(
          Double.BYTES * (estimator * perEstimator + (long) firstColumn * chunk.count()), bytes);
    }
    DoubleBuffer doubles = ByteBuffer.wrap(bytes).asDoubleBuffer();
    Stream.of(target).forEach(column -> doubles.get(column, chunk.first() - 1, chunk.count()));
  }

  private static byte[] bytes(Location file) throws IOException {
    return file.exists() ? file.readAll() : new byte[0];
  }

  private static boolean isSound(byte[] bytes) {
    int length = bytes.length - Long.BYTES;
    return length > 0 && ByteBuffer.wrap(bytes).getLong(length) == checksum(bytes, length);
  }

  private Location locate(Sweep.Chunk chunk) throws IOException {
    return Location.of(new Path(folder), hadoop.value()).child(name(chunk));
  }

  private static List<double[]> arrays(Scores scores) {
    return Stream.concat(
            Stream.of(scores.columns()), Stream.of(scores.errorSums(), scores.squaredErrorSums()))
        .toList();
  }

  private static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
