/** Writes result folders: Parquet and CSV tables, the model and the record of a run. */
@NullMarked
package io.robroc.io.output;

import org.jspecify.annotations.NullMarked;
