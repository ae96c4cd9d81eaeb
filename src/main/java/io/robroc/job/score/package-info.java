/** The command {@code score}. */
@NullMarked
package io.robroc.job.score;

import org.jspecify.annotations.NullMarked;
