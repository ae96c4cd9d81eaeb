package io.robroc.roc;

import io.robroc.data.RandomStreams;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The AUC at any locations and scales, for scoring many rows. A small model's is computed exactly.
 * A large one's is interpolated, in an interval of the gap between the means that is halved until
 * it spans little and its middle lies on the line between its ends. The result does not depend on
 * what was asked before. Threads may share it: at worst two work out the same value.
 */
public final class AucTable {
  /** A model with no more residuals than this is small. */
  private static final int SMALL = 4000;

  /** Where the ratio of the scales varies, there is a tree for each such step of its logarithm. */
  private static final double RATIO_STEP = 0.125;

  private static final double WIDEST_GAP = 16;
  private static final double NARROWEST_INTERVAL = 0x1p-19;

  /** A search starts from the interval that holds its whole cell, of this width. */
  private static final double CELL = 0x1p-7;

  private static final int MAX_REMEMBERED = 100_000;

  /** With no more, an AUC costs less than keeping it in a map does. */
  private static final int TINY = 1000;

  private static final int RECENT_BITS = 11;

  private record Known(LocationScale healthy, LocationScale diseased, double auc) {}

  private final LocationScaleRoc model;
  private final boolean exact;
  private final boolean tiny;
  private final @Nullable Known[] recent = new Known[1 << RECENT_BITS];
  private final boolean oneRatio;
  private final Map<List<LocationScale>, Double> remembered = new ConcurrentHashMap<>();
  private final Map<Integer, Tree> trees = new ConcurrentHashMap<>();

  /** With {@code fewPoints}, as when all covariates are factors, every value is exact. */
  public AucTable(LocationScaleRoc model, boolean fewPoints, boolean constantScales) {
    this.model = model;
    int size = Stream.of(Group.values()).mapToInt(group -> model.steps(group).size()).sum();
    exact = fewPoints || size <= SMALL;
    tiny = size <= TINY;
    oneRatio = constantScales;
  }

  public double auc(LocationScale healthy, LocationScale diseased) {
    if (model.isBinormal()) {
      return model.curve(healthy, diseased).auc();
    }
    if (tiny) {
      return recall(healthy, diseased);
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
    if (remembered.size() >= MAX_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(
        List.of(healthy, diseased), unused -> model.curve(healthy, diseased).auc());
  }

  private double recall(LocationScale healthy, LocationScale diseased) {
    int slot =
        (int)
            (RandomStreams.mix(Double.doubleToRawLongBits(healthy.mean() - 3 * diseased.mean()))
                >>> (Long.SIZE - RECENT_BITS));
    Known known = recent[slot];
    if (known == null || !known.healthy.equals(healthy) || !known.diseased.equals(diseased)) {
      known = new Known(healthy, diseased, model.curve(healthy, diseased).auc());
      recent[slot] = known;
    }
    return known.auc;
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
    if (!(Math.abs(gap) < WIDEST_GAP)) {
      return Double.NaN;
    }
    Tree own = trees.get(tree);
    Node node =
        (own == null ? trees.computeIfAbsent(tree, unused -> new Tree(ratio)) : own)
            .start(gap)
            .descend(gap, NARROWEST_INTERVAL);
    return node.straight ? node.interpolate(gap) : Double.NaN;
  }

  private double at(double ratio, double gap) {
    return model
        .curve(new LocationScale(0, ratio), new LocationScale(gap * Math.hypot(ratio, 1), 1))
        .auc();
  }

  private final class Tree {
    private final Node root;
    private final @Nullable Node[] starts = new Node[(int) (2 * WIDEST_GAP / CELL)];

    Tree(double ratio) {
      root =
          new Node(ratio, -WIDEST_GAP, WIDEST_GAP, at(ratio, -WIDEST_GAP), at(ratio, WIDEST_GAP));
    }

    Node start(double gap) {
      int cell = (int) Math.floor(gap / CELL) + starts.length / 2;
      Node start = starts[cell];
      if (start == null) {
        start = root.descend(gap, CELL);
        starts[cell] = start;
      }
      return start;
    }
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

    /** Down to the interval around the gap that is straight, or as narrow as this. */
    Node descend(double gap, double width) {
      Node node = this;
      while (!node.straight && node.to - node.from > width) {
        node = node.half(gap);
      }
      return node;
    }

    private Node half(double gap) {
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
