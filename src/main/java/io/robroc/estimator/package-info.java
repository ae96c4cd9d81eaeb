/** The two interfaces through which every caller sees an estimator. */
@NullMarked
package io.robroc.estimator;

import org.jspecify.annotations.NullMarked;
