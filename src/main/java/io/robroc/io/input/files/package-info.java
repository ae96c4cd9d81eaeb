/** Finds an input's files, and opens their bytes. */
@NullMarked
package io.robroc.io.input.files;

import org.jspecify.annotations.NullMarked;
