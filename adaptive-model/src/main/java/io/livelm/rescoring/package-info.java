/** Rescores N-best lists and lattices, tunes the weights for that, and counts word errors. */
@NullMarked
package io.livelm.rescoring;

import org.jspecify.annotations.NullMarked;
