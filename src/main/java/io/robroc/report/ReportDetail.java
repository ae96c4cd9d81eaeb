package io.robroc.report;

import io.robroc.settings.Problem;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;

/** How much a report shows. */
public enum ReportDetail {
  FULL,
  /** No point or row of any patient. */
  SUMMARY,
  NONE;

  public static final Setting<ReportDetail> SETTING =
      new SettingGroup()
          .choice(
              "report", "DETAIL", "report.html: full, summary (no patient's data) or none.", FULL);

  /** An error may quote a patient's value, so a summary gives its code alone. */
  public String describe(Problem problem) {
    return this == SUMMARY && problem.severity() == Problem.Severity.ERROR
        ? problem.code() + "; see the problems table."
        : problem.message();
  }
}
