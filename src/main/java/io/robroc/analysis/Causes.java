package io.robroc.analysis;

import io.robroc.formula.Covariate;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.InputException;
import io.robroc.settings.Wording;
import java.util.Comparator;
import java.util.List;

/** What in the rows is the likely cause of a fit's failure, where the fit itself cannot know it. */
final class Causes {
  private static final int MANY_LEVELS = 10;

  private Causes() {}

  static InputException explain(
      InputException failure, List<Covariate> covariates, ByGroup<GroupDesign> groups) {
    String code = failure.problem().code();
    for (Group group : Group.values()) {
      if (code.equals("zero_scale") && groups.get(group).summary().heaviestShare() > 1 / 3.0) {
        return new InputException(
            code, "no fit can be made, since " + heavyRow(groups.get(group).summary(), group));
      }
    }
    return covariates.stream()
        .filter(
            factor ->
                factor.levels().size() >= MANY_LEVELS
                    && code.matches("too_few_rows|singular_design"))
        .max(Comparator.comparingInt(factor -> factor.levels().size()))
        .map(
            factor ->
                new InputException(
                    code,
                    String.format(
                        "%s %s is a factor of %s levels, such as %s. If those stand for numbers,"
                            + " write them as plain numbers.",
                        failure.getMessage(),
                        Wording.quote(factor.name()),
                        factor.levels().size(),
                        Wording.quote(factor.levels().get(0)))))
        .orElse(failure);
  }

  static String heavyRow(GroupSummary summary, Group group) {
    return String.format(
        "one row holds %s of the weight of the %s group. Check --sample-weight, and trim the"
            + " weights if they are right.",
        Wording.percent(summary.heaviestShare()), Wording.label(group));
  }
}
