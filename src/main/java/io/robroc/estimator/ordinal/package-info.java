/** The cumulative probit model, for ratings, detection floors and heavy ties. */
@NullMarked
package io.robroc.estimator.ordinal;

import org.jspecify.annotations.NullMarked;
