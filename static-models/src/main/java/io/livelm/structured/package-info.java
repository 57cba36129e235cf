/**
 * Chelba and Jelinek's structured language model, which parses a sentence as it goes and predicts
 * each word from the heads of the phrases before it.
 */
@NullMarked
package io.livelm.structured;

import org.jspecify.annotations.NullMarked;
