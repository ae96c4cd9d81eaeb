/** Rows that are spread over a cluster, and the passes that computations on them share. */
@NullMarked
package io.robroc.spark.passes;

import org.jspecify.annotations.NullMarked;
