/** Reads recognizers' word lattices: HTK's Standard Lattice Format and Kaldi's text form. */
@NullMarked
package io.livelm.lattice;

import org.jspecify.annotations.NullMarked;
