/** What the plots of all experiments share. */
@NullMarked
package io.livelm.experiments.plot;

import org.jspecify.annotations.NullMarked;
