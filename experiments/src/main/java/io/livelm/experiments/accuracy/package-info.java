/** Reruns the experiments of docs/accuracy.md on a data folder, and writes that page. */
@NullMarked
package io.livelm.experiments.accuracy;

import org.jspecify.annotations.NullMarked;
