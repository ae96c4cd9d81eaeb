/** Least squares and MM regression over the rows of one group. */
@NullMarked
package io.robroc.regression;

import org.jspecify.annotations.NullMarked;
