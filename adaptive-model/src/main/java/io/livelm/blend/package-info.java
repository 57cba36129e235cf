/**
 * Chooses each component's weight from the history, by the paper's schedule or by a fitted gate.
 */
@NullMarked
package io.livelm.blend;

import org.jspecify.annotations.NullMarked;
