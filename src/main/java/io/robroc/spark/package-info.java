/** Runs tasks on Spark, and reads and writes what only Spark SQL can. */
@NullMarked
package io.robroc.spark;

import org.jspecify.annotations.NullMarked;
