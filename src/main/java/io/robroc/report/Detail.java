package io.robroc.report;

/** How much a report shows. */
public enum Detail {
  FULL,
  /** No point or row of any patient. */
  SUMMARY,
  NONE
}
