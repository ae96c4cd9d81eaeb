/** Errors and warnings for the user. */
@NullMarked
package io.robroc.problem;

import org.jspecify.annotations.NullMarked;
