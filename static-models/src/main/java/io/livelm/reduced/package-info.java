/**
 * Reduced n-grams (Van and Ha): repeated phrases of any length, each counted only where no longer
 * one covers it. The weighted-average model predicts from them, or from conventional n-grams.
 *
 * <p>{@code Occurrences} does the reduction, from a suffix array. Building that takes about 24
 * bytes a token, and O(n log² n) time at worst. No phrase crosses a sentence boundary, and the
 * boundary marks count in its length. The phrases are a trie, whose nodes take 12 bytes in the file
 * and 24 on the heap.
 *
 * <p>A word's probability is the mean of f(h w) / f(h) over every context h that ends the sentence
 * so far, the empty one included. A context of n tokens has the weight log f(h) × 2^(n+1). Nothing
 * is fitted on dev text. Where the paper is silent:
 *
 * <ul>
 *   <li>f(h w) is the count of all the phrases that begin with h w, so a long phrase predicts each
 *       of its words. Counting only the phrase h w itself was over 30% worse on dev text of
 *       earnings calls.
 *   <li>f(h) is the sum of f(h w) over all w, so that each ratio is a distribution.
 *   <li>A context that was seen once or never has no weight.
 *   <li>With the empty context, which always has weight, every word's count is raised by one.
 *   <li>Weights stop doubling at 2^32, and only the 32 longest contexts are averaged.
 * </ul>
 */
@NullMarked
package io.livelm.reduced;

import org.jspecify.annotations.NullMarked;
