package io.robroc.roc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The AUC at any spots, for scoring many rows. A small model's is computed exactly. A large one's
 * is interpolated, in an interval of the gap between the means that is halved until it spans little
 * and its middle lies on the line between its ends. The result does not depend on what was asked
 * before. One thread at a time may use it.
 */
public final class AucTable {
  /** A model with no more residuals than this is small. */
  private static final int SMALL = 4000;

  /** Where the ratio of the scales varies, there is a tree for each such step of its logarithm. */
  private static final double RATIO_STEP = 0.125;

  private static final int MAX_DEPTH = 24;
  private static final int MAX_REMEMBERED = 100_000;

  private final RocModel model;
  private final boolean exact;
  private final boolean oneRatio;
  private final Map<List<Spot>, Double> remembered = new HashMap<>();
  private final Map<Integer, Node> trees = new HashMap<>();

  /** With {@code fewSpots}, as when all covariates are factors, every value is exact. */
  public AucTable(RocModel model, boolean fewSpots) {
    this.model = model;
    int size =
        Stream.of(Group.values())
            .mapToInt(group -> model.fit(group).residuals().weighted().size())
            .sum();
    exact = fewSpots || size <= SMALL;
    oneRatio =
        model.fit(Group.HEALTHY).regression().spread().isConstant()
            && model.fit(Group.DISEASED).regression().spread().isConstant();
  }

  public double auc(Spot healthy, Spot diseased) {
    if (model.isBinormal()) {
      return model.curve(healthy, diseased).auc();
    }
    double auc =
        exact
            ? Double.NaN
            : interpolate(
                (diseased.mean() - healthy.mean()) / Math.hypot(healthy.scale(), diseased.scale()),
                healthy.scale() / diseased.scale());
    if (!Double.isNaN(auc)) {
      return auc;
    }
    if (remembered.size() == MAX_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(
        List.of(healthy, diseased), unused -> model.curve(healthy, diseased).auc());
  }

  /** NaN at a jump, and far out. */
  private double interpolate(double gap, double ratio) {
    if (oneRatio) {
      return along(0, ratio, gap);
    }
    double position = Math.log(ratio) / RATIO_STEP;
    int nearest = (int) Math.rint(position);
    double[] at =
        IntStream.rangeClosed(nearest - 1, nearest + 1)
            .mapToDouble(step -> along(step, Math.exp(step * RATIO_STEP), gap))
            .toArray();
    double t = position - nearest;
    return Math.max(
        0, Math.min(1, at[1] + t * (at[2] - at[0]) / 2 + t * t * (at[2] - 2 * at[1] + at[0]) / 2));
  }

  private double along(int tree, double ratio, double gap) {
    Node node =
        trees.computeIfAbsent(
            tree, unused -> new Node(ratio, -16, 16, at(ratio, -16), at(ratio, 16)));
    if (!(Math.abs(gap) < node.to)) {
      return Double.NaN;
    }
    for (int depth = 0; depth < MAX_DEPTH && !node.straight; depth++) {
      node = node.half(gap);
    }
    return node.straight ? node.interpolate(gap) : Double.NaN;
  }

  private double at(double ratio, double gap) {
    return model.curve(new Spot(0, ratio), new Spot(gap * Math.hypot(ratio, 1), 1)).auc();
  }

  private final class Node {
    private final double ratio;
    private final double from;
    private final double middle;
    private final double to;
    private final double first;
    private final double centre;
    private final double last;
    private final boolean straight;
    private final @Nullable Node[] halves = new Node[2];

    Node(double ratio, double from, double to, double first, double last) {
      this.ratio = ratio;
      this.from = from;
      this.to = to;
      this.first = first;
      this.last = last;
      middle = from + (to - from) / 2;
      centre = at(ratio, middle);
      // Many trees would take too long at the precision of one.
      double slack = oneRatio ? 1 : 10;
      straight =
          last - first <= slack / 512 && Math.abs(centre - (first + last) / 2) <= slack * 1e-6;
    }

    Node half(double gap) {
      int side = gap < middle ? 0 : 1;
      Node half = halves[side];
      if (half == null) {
        half =
            side == 0
                ? new Node(ratio, from, middle, first, centre)
                : new Node(ratio, middle, to, centre, last);
        halves[side] = half;
      }
      return half;
    }

    double interpolate(double gap) {
      return centre
          + (gap - middle) / (to - middle) * (gap < middle ? centre - first : last - centre);
    }
  }
}
