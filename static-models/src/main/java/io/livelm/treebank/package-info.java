/**
 * Turns Penn-style trees into binary trees with headwords, over a tokenizer's words.
 *
 * <p>Traces, function tags and indices are dropped, and so are lines between trees that start with
 * {@code #} or {@code *x*}. Escapes such as {@code -LRB-} are undone, and "do n't" is joined. Each
 * token that the tokenizer makes of a word gets that word's tag, and a tree in which it finds a
 * sentence end becomes two. The phrases that end with the last word are left open, for the sentence
 * end to close. There may be 1,000 tags and labels, primed ones included.
 *
 * <p>A treebank is recognized by its first line, or by a name that ends in {@code .mrg}. A blank
 * line separates documents, unless trees are spread over several lines.
 */
@NullMarked
package io.livelm.treebank;

import org.jspecify.annotations.NullMarked;
