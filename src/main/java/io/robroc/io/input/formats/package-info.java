/** The formats that a library reads. */
@NullMarked
package io.robroc.io.input.formats;

import org.jspecify.annotations.NullMarked;
