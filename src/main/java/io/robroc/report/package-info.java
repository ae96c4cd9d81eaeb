/** Results as one HTML page that needs nothing else. It shows statistics and computes none. */
@NullMarked
package io.robroc.report;

import org.jspecify.annotations.NullMarked;
