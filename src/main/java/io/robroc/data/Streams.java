package io.robroc.data;

/**
 * The key of each use of random numbers, for {@link RandomStreams}. Keys need differ only among the
 * uses of one seed. Results rest on them, so none may change.
 */
public final class Streams {
  // Of a study's seed.
  public static final long HEALTHY = 0;
  public static final long DISEASED = 1;
  public static final long BOOTSTRAP = 3;
  public static final long FOLDS = 4;
  public static final long BAYESIAN_BOOTSTRAP = 5;

  /** The trial fits that choose a transform search as the healthy's fit does. */
  public static final long TRIAL_FIT = HEALTHY;

  // Of a group's seed.
  public static final long SEARCH_SAMPLE = 0;
  public static final long RARE_LEVELS = 1;
  public static final long LEAST_SQUARES_STARTS = 1;
  public static final long ROBUST_STARTS = 2;
  public static final long CHAIN = 5;

  // Of a draw's number, and of a replication's, which also has one for each group.
  public static final long FIT_OF_DRAW = 1;
  public static final long FIT_OF_REPLICATION = 2;
  public static final long SURVEY_UNITS = 3;

  private Streams() {}
}
