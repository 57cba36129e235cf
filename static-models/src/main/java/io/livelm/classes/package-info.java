/**
 * Groups words into classes by the company they keep, and the n-gram model over such classes.
 *
 * <p>Both clusterings seek the most mutual information between the classes of neighbouring words,
 * and neither is random. The time of {@code ExchangeClustering} grows with distinct word pairs
 * times classes, and that of {@code MergeClustering} with words times the square of the classes.
 * There can be 4,000 classes.
 *
 * <p>Words seen less than twice share one class with the unknown word, which teaches {@code
 * ClassNgram} what surrounds one. Text that is held out for tuning is counted in the final model,
 * but does not shape the classes.
 */
@NullMarked
package io.livelm.classes;

import org.jspecify.annotations.NullMarked;
