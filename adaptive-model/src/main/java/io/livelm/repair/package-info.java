/** Replaces misheard words by hints, earlier corrections and the document's own words. */
@NullMarked
package io.livelm.repair;

import org.jspecify.annotations.NullMarked;
