/** Opens an input of any format, and cleans its cells. */
@NullMarked
package io.robroc.io.input;

import org.jspecify.annotations.NullMarked;
