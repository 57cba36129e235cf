/**
 * Rescores N-best lists and lattices, tunes the weights for that, and counts word errors.
 *
 * <p>In a lattice's narrow pass, each path adapts to its own words. Paths that reach a node with
 * the same last three tokens are merged, and those more than 9 nats behind are dropped. Where
 * minimum Bayes risk decoding would take too long, the best path wins. A second thread reads the
 * next lattices and does their first pass.
 *
 * <p>Tuning on lattices first tries scales from 1/81 to 27 times the default. It then searches each
 * lattice once, keeps its likely paths, and tries about 200 sets of weights on them. If the weights
 * move far it searches again, up to four times in all.
 */
@NullMarked
package io.livelm.rescoring;

import org.jspecify.annotations.NullMarked;
