/** Direct regression of the ROC curve (ROC-GLM). */
@NullMarked
package io.robroc.estimator.direct;

import org.jspecify.annotations.NullMarked;
