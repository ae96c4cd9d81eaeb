package io.robroc.regression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The few candidates with the lowest scales, best first. Of tied ones, the first is kept. */
final class BestCandidates {
  private final int capacity;
  private final List<Candidate> candidates = new ArrayList<>();

  BestCandidates(int capacity) {
    this.capacity = capacity;
  }

  void offer(Candidate candidate) {
    int place = 0;
    while (place < candidates.size() && candidates.get(place).beats(candidate)) {
      place++;
    }
    boolean repeated = place < candidates.size() && candidates.get(place).ties(candidate);
    if (place < capacity && !repeated && Double.isFinite(candidate.scale())) {
      candidates.add(place, candidate);
      if (candidates.size() > capacity) {
        candidates.remove(capacity);
      }
    }
  }

  boolean isFull() {
    return candidates.size() == capacity;
  }

  /** The scale that a newcomer to a full list must be below. */
  double worstScale() {
    return candidates.get(candidates.size() - 1).scale();
  }

  List<Candidate> candidates() {
    return Collections.unmodifiableList(candidates);
  }
}
