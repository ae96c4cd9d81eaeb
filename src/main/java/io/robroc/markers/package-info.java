/** Many markers: the screen of each by itself, and the score that combines them. */
@NullMarked
package io.robroc.markers;

import org.jspecify.annotations.NullMarked;
