/** The commands {@code fit} and {@code compare}. */
@NullMarked
package io.robroc.job.fit;

import org.jspecify.annotations.NullMarked;
