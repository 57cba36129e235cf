/**
 * Chooses each component's weight from the history, by the paper's schedule or by a fitted gate.
 *
 * <p>In the schedule of Rosenfeld (1994), the maximum entropy model's weight rises from 0.3 to 0.7
 * over 60 words while the n-gram's falls. The bigram cache has 0.09 on a hit, and the unigram cache
 * grows with its size to 0.05. Tuning scales each of those numbers.
 *
 * <p>The gate sees the history's length, the n-gram's matched contexts and back-off weights, each
 * cache context's counts and distance, how sure the maximum entropy model is, and each component's
 * recent share. It is fitted on all dev tokens, unknown ones too. When a document passes to another
 * model, the recent shares are kept if that has as many components.
 */
@NullMarked
package io.livelm.blend;

import org.jspecify.annotations.NullMarked;
