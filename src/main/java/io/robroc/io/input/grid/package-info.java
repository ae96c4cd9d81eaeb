/** What people put around a table, in a text file or on a sheet. */
@NullMarked
package io.robroc.io.input.grid;

import org.jspecify.annotations.NullMarked;
