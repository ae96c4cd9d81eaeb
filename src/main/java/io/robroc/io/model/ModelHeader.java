package io.robroc.io.model;

import io.robroc.analysis.Analysis;
import io.robroc.formula.Covariate;
import java.io.Serializable;
import java.util.List;

/**
 * What the cohorts of a saved model have in common.
 *
 * @param by the columns whose values are a cohort's key
 */
public record ModelHeader(Analysis analysis, List<Covariate> covariates, List<String> by)
    implements Serializable {}
