/** What every input format gives: batches of clean cells. */
@NullMarked
package io.robroc.io.input;

import org.jspecify.annotations.NullMarked;
