package io.robroc.roc;

/**
 * Walks along a ROC curve from (1, 1) to (0, 0) by merging the two groups' sorted values. Each
 * block of tied values is one straight segment.
 */
final class Segments {
  private final MarkerDistribution healthy;
  private final MarkerDistribution diseased;
  private final double tieWidth;
  private int healthyPassed;
  private int diseasedPassed;
  private double fpfBefore;
  private double tpfBefore;
  private double fpf = 1;
  private double tpf = 1;

  Segments(MarkerDistribution healthy, MarkerDistribution diseased, double tieWidth) {
    this.healthy = healthy;
    this.diseased = diseased;
    this.tieWidth = tieWidth;
  }

  /** Moves to the next segment. Those after the last healthy value have no area, and are left. */
  boolean advance() {
    if (healthyPassed == healthy.size()) {
      return false;
    }
    double lowest = healthy.value(healthyPassed);
    if (diseasedPassed < diseased.size()) {
      lowest = Math.min(lowest, diseased.value(diseasedPassed));
    }
    healthyPassed = pass(healthy, healthyPassed, lowest + tieWidth);
    diseasedPassed = pass(diseased, diseasedPassed, lowest + tieWidth);
    fpfBefore = fpf;
    tpfBefore = tpf;
    fpf = healthy.residuals().shareAfter(healthyPassed);
    tpf = diseased.residuals().shareAfter(diseasedPassed);
    return true;
  }

  double fpfBefore() {
    return fpfBefore;
  }

  double tpfBefore() {
    return tpfBefore;
  }

  double fpf() {
    return fpf;
  }

  double tpf() {
    return tpf;
  }

  private static int pass(MarkerDistribution group, int start, double bound) {
    int passed = start;
    while (passed < group.size() && !(group.value(passed) > bound)) {
      passed++;
    }
    return passed;
  }
}
