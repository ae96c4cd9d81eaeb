/** Flags, configuration files, the Spark session's lifetime, the console and exit codes. */
@NullMarked
package io.robroc.cli;

import org.jspecify.annotations.NullMarked;
