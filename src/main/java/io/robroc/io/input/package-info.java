/** Reads CSV, Parquet and catalog tables as partitions of cells. */
@NullMarked
package io.robroc.io.input;

import org.jspecify.annotations.NullMarked;
