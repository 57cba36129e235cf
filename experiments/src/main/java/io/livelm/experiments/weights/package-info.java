/** Makes the default weights of repair and of error probabilities. */
@NullMarked
package io.livelm.experiments.weights;

import org.jspecify.annotations.NullMarked;
