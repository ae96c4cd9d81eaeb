/** The job of {@code screen}, in which each marker is a cohort. */
@NullMarked
package io.robroc.job.screen;

import org.jspecify.annotations.NullMarked;
