/** The share of the healthy that a threshold really flags, in and out of sample. */
@NullMarked
package io.robroc.calibration;

import org.jspecify.annotations.NullMarked;
