/** Estimates the chance that the recognizer got each word wrong. */
@NullMarked
package io.livelm.confidence;

import org.jspecify.annotations.NullMarked;
