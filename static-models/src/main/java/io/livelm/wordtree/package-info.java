/**
 * Boswell's word tree: n-grams of any length, grown from the root to a number of nodes.
 *
 * <p>{@code TreeGrower} grows it, in about 16 bytes a token and 100 a node. The longest context
 * that has a word as a child gives its probability, by a {@code Discounting}. Each longer context
 * scales that by what it has left, over what the shorter one gives the same words, so every context
 * sums to 1.
 *
 * <p>Where the paper is silent, or its formula would not sum to 1:
 *
 * <ul>
 *   <li>The counts of phrases that got no node go to backing off, along with the discount.
 *   <li>Good-Turing's counts of counts are those of all phrases of one length, since one node has
 *       too few.
 *   <li>Words with no node share their own counts equally, and all words share the root's discount.
 *   <li>A context that has every word as a child discounts nothing.
 * </ul>
 */
@NullMarked
package io.livelm.wordtree;

import org.jspecify.annotations.NullMarked;
