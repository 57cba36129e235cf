/** Boswell's word tree: n-grams of any length, grown from the root to a number of nodes. */
@NullMarked
package io.livelm.wordtree;

import org.jspecify.annotations.NullMarked;
