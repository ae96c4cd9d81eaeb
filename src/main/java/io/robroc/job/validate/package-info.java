/** A saved model on a new labelled cohort. */
@NullMarked
package io.robroc.job.validate;

import org.jspecify.annotations.NullMarked;
