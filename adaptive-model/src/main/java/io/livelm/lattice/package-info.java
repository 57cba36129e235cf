/**
 * Reads recognizers' word lattices: HTK's Standard Lattice Format and Kaldi's text form.
 *
 * <p>In SLF, a PocketSphinx file is known by its first comment, or by {@code start=} naming a
 * {@code !SENT_START} node. The start and the end are the nodes that {@code start=} and {@code
 * end=} name, or else the only nodes that no link enters or leaves. {@code base=0} means plain
 * probabilities. The acoustic score is {@code acscale * a + prscale * r}. The first best adds
 * {@code lmscale * l}, and {@code wdpenalty} for each word. Long field names, comments, quotes and
 * backslash escapes are read, and octal escapes must spell UTF-8.
 */
@NullMarked
package io.livelm.lattice;

import org.jspecify.annotations.NullMarked;
