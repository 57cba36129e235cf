/**
 * The components that know only what the document itself has said.
 *
 * <p>A word's probability is its share of:
 *
 * <ul>
 *   <li>in {@code unigram-cache}, the rare words said so far, those with a static frequency under
 *       0.001;
 *   <li>in {@code bigram-cache}, what has followed the last word;
 *   <li>in {@code trigram-cache}, what followed the last two words the latest 32 times, and in
 *       {@code 4-gram-cache}, those of these times that match a third;
 *   <li>in {@code fast-decay-cache} and {@code slow-decay-cache}, all tokens, each counting 0.98 or
 *       0.997 times as much as the next.
 * </ul>
 */
@NullMarked
package io.livelm.cache;

import org.jspecify.annotations.NullMarked;
