/**
 * Reduced n-grams (Van and Ha): repeated phrases of any length, each counted only where no longer
 * one covers it. The weighted-average model predicts from them, or from conventional n-grams.
 */
@NullMarked
package io.livelm.reduced;

import org.jspecify.annotations.NullMarked;
