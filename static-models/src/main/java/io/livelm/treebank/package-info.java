/** Turns Penn-style trees into binary trees with headwords, over a tokenizer's words. */
@NullMarked
package io.livelm.treebank;

import org.jspecify.annotations.NullMarked;
