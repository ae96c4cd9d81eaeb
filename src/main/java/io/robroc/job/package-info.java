/** What each command and each of its tasks does, wherever the tasks run. */
@NullMarked
package io.robroc.job;

import org.jspecify.annotations.NullMarked;
