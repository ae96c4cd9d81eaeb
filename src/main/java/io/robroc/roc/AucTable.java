package io.robroc.roc;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The AUC as a function of the gap between the groups' means, for scoring many rows. A small
 * model's is computed exactly. A large one's is interpolated in an interval that is halved until it
 * spans little and its middle lies on the line between its ends. The result does not depend on what
 * was asked before. One thread at a time may use it.
 */
public final class AucTable {
  /** A model with no more residuals than this is small. */
  private static final int SMALL = 4000;

  private static final double WIDEST_SPAN = 1.0 / 512;
  private static final double OFF_LINE = 1e-6;
  private static final int MAX_DEPTH = 24;
  private static final int MAX_REMEMBERED = 100_000;

  private final RocModel model;
  private final boolean exact;
  private final double reach;
  private final Map<Double, Double> remembered = new HashMap<>();
  private @Nullable Node root;

  /** With {@code fewGaps}, as when all covariates are factors, every value is exact. */
  public AucTable(RocModel model, boolean fewGaps) {
    this.model = model;
    int size = 0;
    double scales = 0;
    for (Group group : Group.values()) {
      size += model.fit(group).residuals().weighted().size();
      scales += model.fit(group).regression().scale();
    }
    exact = fewGaps || size <= SMALL;
    reach = 16 * scales;
  }

  public double auc(double healthyMean, double diseasedMean) {
    double gap = diseasedMean - healthyMean;
    if (!exact && Math.abs(gap) < reach) {
      if (root == null) {
        root = new Node(-reach, reach, at(-reach), at(reach));
      }
      Node node = root;
      for (int depth = 0; depth < MAX_DEPTH && !node.straight; depth++) {
        node = node.half(gap);
      }
      if (node.straight) {
        return node.interpolate(gap);
      }
    }
    if (remembered.size() == MAX_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(gap, this::at);
  }

  private double at(double gap) {
    return model.curve(0, gap).auc();
  }

  private final class Node {
    private final double from;
    private final double middle;
    private final double to;
    private final double first;
    private final double centre;
    private final double last;
    private final boolean straight;
    private final @Nullable Node[] halves = new Node[2];

    Node(double from, double to, double first, double last) {
      this.from = from;
      this.to = to;
      this.first = first;
      this.last = last;
      middle = from + (to - from) / 2;
      centre = at(middle);
      straight = last - first <= WIDEST_SPAN && Math.abs(centre - (first + last) / 2) <= OFF_LINE;
    }

    Node half(double gap) {
      int side = gap < middle ? 0 : 1;
      Node half = halves[side];
      if (half == null) {
        half =
            side == 0 ? new Node(from, middle, first, centre) : new Node(middle, to, centre, last);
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
