/** How a reader refuses a file that is damaged or too large. */
@NullMarked
package io.robroc.io.input.faults;

import org.jspecify.annotations.NullMarked;
