/** Makes one table of several files, and batches of their rows. */
@NullMarked
package io.robroc.io.input.rows;

import org.jspecify.annotations.NullMarked;
