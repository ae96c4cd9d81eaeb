/** The estimators robust, classical and hybrid: curves induced by a regression in each group. */
@NullMarked
package io.robroc.estimator.induced;

import org.jspecify.annotations.NullMarked;
