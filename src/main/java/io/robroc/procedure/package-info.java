/** The one way from rows to fitted models: choose, transform, fit. */
@NullMarked
package io.robroc.procedure;

import org.jspecify.annotations.NullMarked;
