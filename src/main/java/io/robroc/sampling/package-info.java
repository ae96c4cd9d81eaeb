/** How rows were sampled, and what follows from that: replicates, folds and degrees of freedom. */
@NullMarked
package io.robroc.sampling;

import org.jspecify.annotations.NullMarked;
