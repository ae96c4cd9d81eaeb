/** Curves, areas and thresholds of two marker distributions, whatever made them. */
@NullMarked
package io.robroc.roc;

import org.jspecify.annotations.NullMarked;
