/** The Spark jobs behind the commands. */
@NullMarked
package io.robroc.spark;

import org.jspecify.annotations.NullMarked;
