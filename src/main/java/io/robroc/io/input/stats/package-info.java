/** The files of SAS, SPSS and Stata. */
@NullMarked
package io.robroc.io.input.stats;

import org.jspecify.annotations.NullMarked;
