/** The analysis of one cohort: its checks, fits, covariate grid and warnings. */
@NullMarked
package io.robroc.analysis;

import org.jspecify.annotations.NullMarked;
