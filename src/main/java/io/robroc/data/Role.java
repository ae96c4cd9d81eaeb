package io.robroc.data;

/** What a column of a {@link Block} is for, if it is neither the response nor a covariate. */
public enum Role {
  /** The marker that {@code compare} sets against the response. */
  SECOND_MARKER,
  /** A number from 0 to 1 that the rows of one subject share, and that is as good as random. */
  SUBJECT,
  /** The same number in a simulated sample whose study ignores it. Subsamples depend on it. */
  IGNORED_SUBJECT,
  /** The index of a survey's stratum. */
  STRATUM,
  /** A number that deals a row to its fold of a cross-validation. */
  FOLD,
  /** How many people a row stands for. The one role that passes through a design. */
  WEIGHT,
  /** The factor by which a row was multiplied so that all rows have one scale. */
  INVERSE_SCALE,
  /** In rows to be scored, the marker; for a cell such as {@code <5}, the most that it can be. */
  STATED_MARKER
}
