/** The job of {@code robroc score}. */
@NullMarked
package io.robroc.spark.score;

import org.jspecify.annotations.NullMarked;
