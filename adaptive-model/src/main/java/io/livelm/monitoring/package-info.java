/** A document's recent perplexity and unknown-word rate, and when they call for an alert. */
@NullMarked
package io.livelm.monitoring;

import org.jspecify.annotations.NullMarked;
