/** The command {@code simulate}. */
@NullMarked
package io.robroc.job.sweep;

import org.jspecify.annotations.NullMarked;
