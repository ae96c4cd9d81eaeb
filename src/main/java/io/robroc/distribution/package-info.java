/** The adaptive cut-off, and the weighted distribution of residuals that it gives. */
@NullMarked
package io.robroc.distribution;

import org.jspecify.annotations.NullMarked;
