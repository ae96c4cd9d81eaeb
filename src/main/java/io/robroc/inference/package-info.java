/** Bootstrap intervals, tests of covariates, and the comparison of two markers. */
@NullMarked
package io.robroc.inference;

import org.jspecify.annotations.NullMarked;
