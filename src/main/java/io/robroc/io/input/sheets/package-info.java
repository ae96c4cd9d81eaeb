/** Excel's workbooks. */
@NullMarked
package io.robroc.io.input.sheets;

import org.jspecify.annotations.NullMarked;
