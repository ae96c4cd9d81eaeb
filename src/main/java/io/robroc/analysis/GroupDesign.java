package io.robroc.analysis;

import io.robroc.data.Rows;
import io.robroc.formula.Covariate;
import io.robroc.formula.Design;
import io.robroc.formula.Formula;
import io.robroc.roc.Group;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one group's rows hold, and the formula bound to them. */
public record GroupDesign(GroupSummary summary, Design design) implements Serializable {
  /** Without knots, those of the rows are used. */
  public static GroupDesign of(
      Formula both,
      Group group,
      List<Covariate> covariates,
      Rows rows,
      @Nullable Map<String, double[]> knots) {
    Formula formula = group == Group.HEALTHY ? both : both.ofDiseased();
    GroupSummary summary = rows.fold(() -> new GroupSummary(covariates));
    return new GroupDesign(
        summary,
        new Design(
            formula, covariates, summary.levels(), knots == null ? formula.knots(rows) : knots));
  }
}
