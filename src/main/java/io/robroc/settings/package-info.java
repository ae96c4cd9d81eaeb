/** How a setting is declared and read; input errors, warnings and their wording. */
@NullMarked
package io.robroc.settings;

import org.jspecify.annotations.NullMarked;
