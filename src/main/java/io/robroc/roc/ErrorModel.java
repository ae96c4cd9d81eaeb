package io.robroc.roc;

/** What a curve takes the errors' distribution to be. */
public enum ErrorModel {
  EMPIRICAL,
  NORMAL,
  SMOOTH
}
