/** Cells, their columns and batches, whatever format they came from. */
@NullMarked
package io.robroc.io.input.cells;

import org.jspecify.annotations.NullMarked;
