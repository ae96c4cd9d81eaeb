/** {@code --auto}: chooses from a cohort what the user has not set. */
@NullMarked
package io.robroc.choice;

import org.jspecify.annotations.NullMarked;
