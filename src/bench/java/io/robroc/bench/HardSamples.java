package io.robroc.bench;

import io.robroc.data.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Sets our S scale against lmrob's, on the file that scripts/peers/hard-samples.R writes. */
public final class HardSamples {
  private HardSamples() {}

  public static void main(String[] args) throws IOException {
    double[] ratios =
        Files.readAllLines(Path.of(args[0])).parallelStream()
            .mapToDouble(HardSamples::ratio)
            .toArray();
    System.out.printf(
        "Of %d hard samples, our S scale is over 0.1%% higher than lmrob's in %d, and over 0.1%%"
            + " lower in %d.%n",
        ratios.length,
        Arrays.stream(ratios).filter(ratio -> ratio > 1.001).count(),
        Arrays.stream(ratios).filter(ratio -> ratio < 0.999).count());
  }

  /** A line has lmrob's scale, the number of rows, the response and then each column. */
  private static double ratio(String line) {
    double[] values = Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    int size = (int) values[1];
    double[][] columns = new double[(values.length - 2) / size][];
    Arrays.setAll(columns, j -> Arrays.copyOfRange(values, 2 + j * size, 2 + (j + 1) * size));
    return Kernels.fit(new Block(columns[0], Arrays.copyOfRange(columns, 1, columns.length)), 1)
            .scale()
        / values[0];
  }
}
