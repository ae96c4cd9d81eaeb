package io.robroc.report;

/** How much a report shows. */
public enum ReportDetail {
  FULL,
  /** No point or row of any patient. */
  SUMMARY,
  NONE
}
