/**
 * Chelba and Jelinek's structured language model, which parses a sentence as it goes and predicts
 * each word from the heads of the phrases before it.
 *
 * <p>Three modules take turns. Each backs off by dropping the last symbol of its context. The last
 * exposed head is h0, and the one before it h1.
 *
 * <ul>
 *   <li>The word predictor chooses the next word, from h0's tag and word, and h1's tag and word.
 *   <li>The tagger chooses its tag, from the word (or its ending, if the treebank has it less than
 *       twice), h0's tag and h1's tag.
 *   <li>The parser joins h1 and h0 under a label, or stops, from h0's tag, h1's tag, h0's word and
 *       h1's word.
 * </ul>
 *
 * <p>A word's probability is the word predictor's, summed over the parses that have survived so
 * far, each by its share. It never depends on a later word. A stack has the parses with the same
 * number of exposed heads. With right-branching trees and one tag, the model is a trigram.
 *
 * <p>These go beyond the paper, or settle what it leaves open:
 *
 * <ul>
 *   <li>Parses with the same exposed heads are merged. They have the same future, so their sum is
 *       exact.
 *   <li>EM counts every parse that survives, by a backward pass over the merged ones, where the
 *       paper lists the N best. A count under 0.02 is dropped.
 *   <li>Kneser-Ney takes fractional counts by interpolating between the discounts of whole ones.
 *       Its contexts are also interpolated by weights tied by count.
 *   <li>The weights of the tagger and the parser are fitted on a tenth of the trees, which are then
 *       counted too. The word predictor's are fitted on dev text at each iteration. Without dev
 *       text the model is trained twice: without the held-out text, and then with it.
 * </ul>
 *
 * <p>Nothing of the parser is stored. After a restart it parses the open sentence again, and gets
 * the same stacks to the last bit. It takes at most 127 words together: in a longer sentence it
 * starts afresh every 120 words, from 8 words back. The model of the CRAFT treebank takes about 50
 * MB, and each open document 2 KB. {@link io.livelm.treebank} says how trees are read.
 */
@NullMarked
package io.livelm.structured;

import org.jspecify.annotations.NullMarked;
