/** The estimators kernel and robust-kernel: a smooth mean and scale in one covariate. */
@NullMarked
package io.robroc.estimator.kernel;

import org.jspecify.annotations.NullMarked;
