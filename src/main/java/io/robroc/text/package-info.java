/** Numbers and names as text: read strictly, written the same in every locale. */
@NullMarked
package io.robroc.text;

import org.jspecify.annotations.NullMarked;
