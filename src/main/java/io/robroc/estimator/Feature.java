package io.robroc.estimator;

import io.robroc.formula.Formula;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a study may have and a family of estimators may be unable to take. */
public enum Feature {
  NONLINEAR("a nonlinear formula", formula -> !formula.isLinear()),
  NO_INTERCEPT(
      "a formula without an intercept",
      formula -> formula.isLinear() && !(formula.intercept() && formula.ofDiseased().intercept())),
  SCALE_FORMULA("--scale-formula", Formula::hasScaleTerms),
  DISEASED_FORMULA("--formula-diseased", formula -> !formula.ofDiseased().equals(formula)),
  OTHER_TERMS("other terms than one number", formula -> !formula.isOneNumber()),
  SURVEY("--sample-weight or --strata", formula -> false),
  CLUSTERS("--cluster", formula -> false),
  SECOND_MARKER("a second marker", formula -> false);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
  private final Predicate<Formula> inFormula;

  Feature(String label, Predicate<Formula> inFormula) {
    this.label = label;
    this.inFormula = inFormula;
  }

  public static List<Feature> of(Formula formula) {
    return Stream.of(values()).filter(feature -> feature.inFormula.test(formula)).toList();
  }

  /** For the refusal and the manual. */
  public String label() {
    return label;
  }
}
