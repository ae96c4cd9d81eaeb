/** Delimited text. */
@NullMarked
package io.robroc.io.input.text;

import org.jspecify.annotations.NullMarked;
