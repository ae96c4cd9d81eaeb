/** Settings from HOCON files. */
@NullMarked
package io.robroc.io.config;

import org.jspecify.annotations.NullMarked;
