/**
 * The maximum entropy model, exactly normalized as P(class | history) P(word | class, history).
 *
 * <p>There are about as many classes as the square root of the vocabulary, from exchange
 * clustering. Below, w1 is the last word and c1 its class. The features are:
 *
 * <ul>
 *   <li>In both recipes, the contexts w1, w1 w2, w2 and w2 w3, and each word's best three triggers
 *       by mutual information, within 300 tokens. Only in {@code rosenfeld} can a word trigger
 *       itself.
 *   <li>In {@code best}, also w3, w4, c1 and w1 c2; and for classes only, w1 w3, c1 c2, c1 c2 c3
 *       and c1 w2.
 *   <li>In {@code best}, count-based and distance-based caches of words and of classes; what
 *       followed w1, w1 w2 or w2 earlier in the document; and class triggers, among words that
 *       begin with the same five letters.
 * </ul>
 *
 * <p>Cache features are tied: there is one weight for each bucket of count and distance, and of how
 * unlikely the candidate was without them. A context's features lie in one row of an array. After
 * training, a class's weight is rounded to one byte and a word's to two.
 *
 * <p>Four choices differ from Rosenfeld (1994):
 *
 * <ul>
 *   <li>Rare words stand in for unknown ones, which training text lacks. A word that fewer than
 *       four documents have (two, in {@code rosenfeld}) is known only by its shape, as new or as
 *       said before. That teaches the model where names come and how they recur, and keeps thin
 *       evidence out of the classes.
 *   <li>One pass of Adagrad replaces Generalized Iterative Scaling (GIS). In one pass every
 *       prediction is of unseen text, so the caches are weighed against contexts as those will
 *       really behave.
 *   <li>The few shared weights are then calibrated on dev text, since training text flatters the
 *       classes and triggers that were chosen from it.
 *   <li>No probability can be zero. Steps are damped, weights are bounded, and a score counts as at
 *       most 24 nats from the best that the contexts give. GIS has a Gaussian prior. A cheap
 *       approximation stands for exp, in training and in use alike.
 * </ul>
 *
 * <p>These helped little or not at all on dev text, and are left out: the context w1 w2 w3, a
 * larger gate, more classes, contexts seen only once, each class's count against its expected
 * count, and holding back a document's updates until its end.
 *
 * <p>Scoring mostly waits for memory. So a word's dozen rows are all looked up before any is used,
 * and the waits overlap. A common context's row has a byte for each class, and four are added at a
 * time in one long. What the history adds to each class is kept up as words come and go. The loops
 * are short, and the JIT's settings for vectors and unrolling change nothing.
 */
@NullMarked
package io.livelm.maxent;

import org.jspecify.annotations.NullMarked;
