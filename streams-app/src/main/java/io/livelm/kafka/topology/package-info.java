/** The Kafka Streams application: the scoring topology, its state stores and its settings. */
@NullMarked
package io.livelm.kafka.topology;

import org.jspecify.annotations.NullMarked;
