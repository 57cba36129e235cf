/** Measures and describes models, for the commands that report on them. */
@NullMarked
package io.livelm.report;

import org.jspecify.annotations.NullMarked;
