/** A single-node Kafka broker inside this process, for when there is no cluster. */
@NullMarked
package io.livelm.kafka.broker;

import org.jspecify.annotations.NullMarked;
