/** Hands cohorts to tasks, or fits them by passes over cached rows. */
@NullMarked
package io.robroc.job.cohorts;

import org.jspecify.annotations.NullMarked;
