/** The one scorer: a model, and the documents that adapt it. Plain Java, with no Kafka. */
@NullMarked
package io.livelm.adapt;

import org.jspecify.annotations.NullMarked;
