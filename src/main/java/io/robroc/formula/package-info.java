/** Parses R's formula notation and turns covariates into design columns. */
@NullMarked
package io.robroc.formula;

import org.jspecify.annotations.NullMarked;
