/** Stages for a Spark ML pipeline. The public classes here are a supported API. */
@NullMarked
package io.robroc.spark.ml;

import org.jspecify.annotations.NullMarked;
