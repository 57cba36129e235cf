/** The commands that measure the product. Nothing depends on this module. */
@NullMarked
package io.livelm.experiments;

import org.jspecify.annotations.NullMarked;
