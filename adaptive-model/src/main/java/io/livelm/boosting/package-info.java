/** Gradient-boosted decision trees, which turn evidence into a probability. */
@NullMarked
package io.livelm.boosting;

import org.jspecify.annotations.NullMarked;
