/** The recipes: from a corpus and options to a model. */
@NullMarked
package io.livelm.training;

import org.jspecify.annotations.NullMarked;
