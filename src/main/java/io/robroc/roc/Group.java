package io.robroc.roc;

import io.robroc.data.Streams;

/** The two groups that a ROC curve compares. */
public enum Group {
  HEALTHY,
  DISEASED;

  public Group other() {
    return this == HEALTHY ? DISEASED : HEALTHY;
  }

  /** The key of its random choices. */
  public long stream() {
    return this == HEALTHY ? Streams.HEALTHY : Streams.DISEASED;
  }
}
