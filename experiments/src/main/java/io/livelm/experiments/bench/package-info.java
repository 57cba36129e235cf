/**
 * The benchmark: each speed is measured in turns with its yardstick, KenLM or a topology that only
 * copies, so that a busy machine slows both.
 */
@NullMarked
package io.livelm.experiments.bench;

import org.jspecify.annotations.NullMarked;
