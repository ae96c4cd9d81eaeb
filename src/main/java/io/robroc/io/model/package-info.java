/** The saved model's format. */
@NullMarked
package io.robroc.io.model;

import org.jspecify.annotations.NullMarked;
