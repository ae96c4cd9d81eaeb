/** Blocks of primitive columns, and the interface through which every estimator sees them. */
@NullMarked
package io.robroc.data;

import org.jspecify.annotations.NullMarked;
