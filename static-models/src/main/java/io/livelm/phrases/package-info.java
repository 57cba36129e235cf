/** Counted phrases, as word trees and reduced n-grams both keep them. */
@NullMarked
package io.livelm.phrases;

import org.jspecify.annotations.NullMarked;
