/**
 * Reads the ARPA format in the dialects that toolkits write, and writes it in one that they all
 * read.
 *
 * <p>The reader takes text before the data section, spaces for tabs, padded or doubled counts,
 * missing and needless back-offs, n-grams whose context is missing, and {@code <UNK>} or {@code
 * [unk]} for the unknown word. Anything else that is wrong is reported with its line.
 */
@NullMarked
package io.livelm.arpa;

import org.jspecify.annotations.NullMarked;
