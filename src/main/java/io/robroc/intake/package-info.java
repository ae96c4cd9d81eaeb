/** Cells to cohorts: types, levels, statuses and row counts. */
@NullMarked
package io.robroc.intake;

import org.jspecify.annotations.NullMarked;
