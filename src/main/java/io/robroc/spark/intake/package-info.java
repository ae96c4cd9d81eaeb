/** From the cells of an input table to cohorts in the workers, with every row accounted for. */
@NullMarked
package io.robroc.spark.intake;

import org.jspecify.annotations.NullMarked;
