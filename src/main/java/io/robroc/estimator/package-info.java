/**
 * The two interfaces through which every caller sees an estimator, and the list of those on offer.
 */
@NullMarked
package io.robroc.estimator;

import org.jspecify.annotations.NullMarked;
