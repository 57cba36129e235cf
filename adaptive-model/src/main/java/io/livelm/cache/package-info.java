/** The components that know only what the document itself has said. */
@NullMarked
package io.livelm.cache;

import org.jspecify.annotations.NullMarked;
