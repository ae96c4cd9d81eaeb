/** A Bayesian mixture of normal regressions in each group, fitted by Gibbs sampling. */
@NullMarked
package io.robroc.estimator.bayes;

import org.jspecify.annotations.NullMarked;
