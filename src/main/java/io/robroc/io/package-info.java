/** Bytes to cells and back, through Hadoop's file API and on any {@link io.robroc.io.Workers}. */
@NullMarked
package io.robroc.io;

import org.jspecify.annotations.NullMarked;
