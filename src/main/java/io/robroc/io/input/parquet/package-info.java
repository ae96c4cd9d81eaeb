/** Parquet, decoded in bulk. */
@NullMarked
package io.robroc.io.input.parquet;

import org.jspecify.annotations.NullMarked;
