/** The result tables: each column's name, type, meaning and value, in one place. */
@NullMarked
package io.robroc.table;

import org.jspecify.annotations.NullMarked;
