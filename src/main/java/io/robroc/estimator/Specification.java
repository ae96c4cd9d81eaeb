package io.robroc.estimator;

import io.robroc.formula.Design;
import io.robroc.roc.ByGroup;
import io.robroc.settings.Settings;

/** The model that is asked for: the formula bound to each group, and the settings that shape it. */
public record Specification(ByGroup<Design> designs, Settings settings) {}
