/** The job of {@code robroc simulate}. */
@NullMarked
package io.robroc.spark.sweep;

import org.jspecify.annotations.NullMarked;
