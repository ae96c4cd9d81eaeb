/** The three estimators, and the curves and summaries of two fitted groups. */
@NullMarked
package io.robroc.roc;

import org.jspecify.annotations.NullMarked;
