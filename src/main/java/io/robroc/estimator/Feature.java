package io.robroc.estimator;

import io.robroc.formula.Formula;
import io.robroc.sampling.SampleDesign;
import java.util.List;
import java.util.Map;

/** What a study may have and a family of estimators may be unable to take. */
public enum Feature {
  NONLINEAR("a nonlinear formula"),
  NO_INTERCEPT("a formula without an intercept"),
  SCALE_FORMULA("--scale-formula"),
  DISEASED_FORMULA("--formula-diseased"),
  OTHER_TERMS("any terms but one numeric covariate"),
  SURVEY("--sample-weight or --strata"),
  CLUSTERS("--cluster"),
  SECOND_MARKER("a second marker"),
  ONE_GROUP("one group alone, which reference limits and a screen fit");

  private final String label;

  Feature(String label) {
    this.label = label;
  }

  public static List<Feature> of(Formula formula) {
    boolean intercepts = formula.intercept() && formula.ofDiseased().intercept();
    return present(
        Map.of(
            NONLINEAR,
            !formula.isLinear(),
            NO_INTERCEPT,
            formula.isLinear() && !intercepts,
            SCALE_FORMULA,
            formula.hasScaleTerms(),
            DISEASED_FORMULA,
            !formula.ofDiseased().equals(formula),
            OTHER_TERMS,
            !formula.isOneNumber()));
  }

  public static List<Feature> of(SampleDesign design, int markers) {
    return present(
        Map.of(
            SURVEY, design.isSurvey(), CLUSTERS, design.clustered(), SECOND_MARKER, markers > 1));
  }

  private static List<Feature> present(Map<Feature, Boolean> features) {
    return features.keySet().stream().filter(features::get).sorted().toList();
  }

  /** For the refusal and the manual. */
  public String label() {
    return label;
  }
}
