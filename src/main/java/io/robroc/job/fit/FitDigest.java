package io.robroc.job.fit;

import io.robroc.intake.ColumnRoles;
import io.robroc.settings.Decimals;
import io.robroc.settings.Problem;
import io.robroc.table.FitTables.Notice;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the driver learns of some cohorts: counts, and the first few overviews and problems. */
public final class FitDigest implements Serializable {
  private static final int SHOWN = 20;

  private final List<Overview> overviews = new ArrayList<>();
  private final List<Notice> errors = new ArrayList<>();
  private final List<Notice> warnings = new ArrayList<>();
  private long fitted;
  private long failed;
  private long warningCount;
  private long rowsUsed;
  private long rowsNotFitted;

  void addFitted(long rows, Supplier<Overview> overview) {
    fitted++;
    rowsUsed += rows;
    if (overviews.size() < SHOWN) {
      overviews.add(overview.get());
    }
  }

  void addFailed(List<String> key, long rows, Problem problem) {
    failed++;
    rowsNotFitted += rows;
    keepFirst(errors, List.of(new Notice(key, problem)));
  }

  void addWarning(List<String> key, Problem problem) {
    warningCount++;
    keepFirst(warnings, List.of(new Notice(key, problem)));
  }

  void merge(FitDigest later) {
    keepFirst(overviews, later.overviews);
    keepFirst(errors, later.errors);
    keepFirst(warnings, later.warnings);
    fitted += later.fitted;
    failed += later.failed;
    warningCount += later.warningCount;
    rowsUsed += later.rowsUsed;
    rowsNotFitted += later.rowsNotFitted;
  }

  /** All are of one kind. */
  public <T extends Overview> List<T> overviews(Class<T> kind) {
    return overviews.stream().map(kind::cast).toList();
  }

  public List<Notice> errors() {
    return errors;
  }

  /** The first warnings and errors, each with its cohort, and a count of the rest. */
  public List<String> messages(ColumnRoles roles, Function<Problem, String> wording) {
    List<String> messages = new ArrayList<>();
    for (Notice notice : Stream.concat(warnings.stream(), errors.stream()).toList()) {
      String fate =
          notice.problem().severity() == Problem.Severity.ERROR ? " was not fitted: " : ": ";
      messages.add(
          (notice.key().isEmpty() ? "" : roles.describe(notice.key()) + fate)
              + wording.apply(notice.problem()));
    }
    long unlisted = failed + warningCount - messages.size();
    if (unlisted > 0) {
      messages.add(Decimals.grouped(unlisted) + " more are in the problems table.");
    }
    return messages;
  }

  public long fitted() {
    return fitted;
  }

  public long failed() {
    return failed;
  }

  public long rowsUsed() {
    return rowsUsed;
  }

  long rowsNotFitted() {
    return rowsNotFitted;
  }

  private static <T> void keepFirst(List<T> kept, List<T> more) {
    more.stream().limit(SHOWN - kept.size()).forEach(kept::add);
  }
}
