/** Fits repair and error probabilities to a recognizer's output, and measures what they gain. */
@NullMarked
package io.livelm.tuning;

import org.jspecify.annotations.NullMarked;
