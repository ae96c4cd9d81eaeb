/** The estimators for arrays in memory, without Spark. The classes here are a supported API. */
@NullMarked
package io.robroc.api;

import org.jspecify.annotations.NullMarked;
