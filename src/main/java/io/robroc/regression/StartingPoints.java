package io.robroc.regression;

/** Where the search for a global minimum sets out from. */
interface StartingPoints {
  /** About how many there will be. */
  int count();

  boolean hasNext();

  /** The next coefficients to try, given the best candidates so far. */
  double[] next(BestCandidates best);
}
