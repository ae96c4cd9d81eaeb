package io.robroc.roc;

/** The two groups that a ROC curve compares. */
public enum Group {
  HEALTHY,
  DISEASED;

  public Group other() {
    return this == HEALTHY ? DISEASED : HEALTHY;
  }
}
