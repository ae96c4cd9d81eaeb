/** Files on any Hadoop file system. */
@NullMarked
package io.robroc.io;

import org.jspecify.annotations.NullMarked;
