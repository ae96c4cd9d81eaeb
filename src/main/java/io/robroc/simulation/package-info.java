/** Synthetic data whose truth is known. */
@NullMarked
package io.robroc.simulation;

import org.jspecify.annotations.NullMarked;
